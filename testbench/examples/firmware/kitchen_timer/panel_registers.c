// The panel through the serial controller, which keeps the datasheet's timing by itself.

#include "panel.h"
#include "soc.h"

void panel_start(void) {
    SOC_PANEL->clock_ns = 2000;
}

void panel_command(uint8_t command) {
    SOC_PANEL->command = command;
}

void panel_write(const uint16_t grids[panel_grids]) {
    panel_command(0x40); // Write, with auto-increment.
    SOC_PANEL->select = 1;
    SOC_PANEL->data = 0xC0; // From address 0.
    for (unsigned grid = 0; grid < panel_grids; ++grid) {
        SOC_PANEL->data = grids[grid] & 0xFFU;
        SOC_PANEL->data = grids[grid] >> 8;
    }
    SOC_PANEL->select = 0;
}

uint32_t panel_read_keys(void) {
    return SOC_PANEL->key_words[0];
}
