// This program writes a halfword to flash, resets the MCU, and then erases the halfword. It prints
// the halfword at each step.

#include "board.h"

#define STORED (*(volatile uint16_t*)0x08004002)

int main(void) {
    start_board();
    print(STORED);
    REG(flash + 0x04) = 0x45670123;
    REG(flash + 0x04) = 0xCDEF89AB;
    if (STORED == 0xFFFF) {
        REG(flash + 0x10) = hsi_mhz == 16 ? 1 << 8 | 1 : 1;
        STORED = 1234;
        REG(0xE000ED0C) = 0x05FA0004;
        put('?');
    }
    REG(flash + 0x14) = 0x08004000;
    REG(flash + 0x10) = hsi_mhz == 16 ? 1 << 16 | 1 << 3 | 2 : 1 << 6 | 2;
    print(STORED);
    return 0;
}
