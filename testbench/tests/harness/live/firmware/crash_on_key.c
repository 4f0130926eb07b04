// Shows "12", and crashes when any key is pressed.

#include "panel.h"
#include "soc.h"

int main(void) {
    const uint16_t grids[panel_grids] = {0x06, 0x5B};
    panel_start();
    panel_write(grids);
    panel_command(0x8F);
    soc_print("waiting...\r\033[32mready\033[0m\033[K <b>\r\n");
    for (uint32_t next_us = 10000; panel_read_keys() == 0; next_us += 10000) {
        soc_sleep_until_us(next_us);
    }
    return *(volatile int*)0x70000000U; // Nothing is mapped there.
}
