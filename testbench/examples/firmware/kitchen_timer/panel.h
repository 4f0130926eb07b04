// The interface of the kitchen timer's TM1628 driver. There are two implementations:
// panel_registers.c uses the SoC's serial controller, and panel_gpio.c bit-bangs GPIO pins.

#ifndef PANEL_H
#define PANEL_H

#include <stdint.h>

enum { panel_grids = 7 };

// Sets up the controller or the pins. Call this function before the others.
void panel_start(void);

// Sends a transaction that consists of one command byte.
void panel_command(uint8_t command);

// Writes the whole display RAM. Each element is one grid (digit), and its bit 0 drives SEG1.
void panel_write(const uint16_t grids[panel_grids]);

// Reads the first four key bytes, which hold the keys on the pins KS1 to KS8. The first byte is in
// bits 0 to 7 of the result.
uint32_t panel_read_keys(void);

#endif
