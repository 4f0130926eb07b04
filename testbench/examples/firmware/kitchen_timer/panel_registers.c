// A TM1628 driver that uses the SoC's serial controller. The controller generates the edges on STB,
// CLK and DIO with the timing that the datasheet requires, so the driver needs no delays.

#include "panel.h"
#include "soc.h"

void panel_start(void) {
    SOC_PANEL->clock_ns = 2000;
}

void panel_command(uint8_t command) {
    SOC_PANEL->command = command;
}

void panel_write(const uint16_t grids[panel_grids]) {
    panel_command(0x40);    // Selects writing to display RAM, with an auto-incremented address.
    SOC_PANEL->select = 1;  // Pulls STB low.
    SOC_PANEL->data = 0xC0; // Starts the data at address 0.
    for (unsigned grid = 0; grid < panel_grids; ++grid) {
        SOC_PANEL->data = grids[grid] & 0xFFU;
        SOC_PANEL->data = grids[grid] >> 8;
    }
    SOC_PANEL->select = 0;
}

uint32_t panel_read_keys(void) {
    return SOC_PANEL->key_words[0];
}
