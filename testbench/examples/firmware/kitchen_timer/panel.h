// What the kitchen timer needs of a TM1628. panel_registers.c and panel_gpio.c each provide it.

#ifndef PANEL_H
#define PANEL_H

#include <stdint.h>

enum { panel_grids = 7 };

void panel_start(void);
void panel_command(uint8_t command);

// Writes the whole display RAM: a word of segments for each grid.
void panel_write(const uint16_t grids[panel_grids]);

// The first four key bytes, which hold KS1 to KS8, with byte 0 lowest.
uint32_t panel_read_keys(void);

#endif
