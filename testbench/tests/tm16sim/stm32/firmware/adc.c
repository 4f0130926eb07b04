// For each letter that it receives, this program converts the voltage on PA1 and prints the result.

#include "board.h"

int main(void) {
    start_board();
    set_mode(port_a, 1, analog);
    REG(adc + 0x08) = 1;
    for (;;) {
        get();
#ifdef F0
        REG(adc + 0x28) = 1 << 1;
        REG(adc + 0x08) |= 1 << 2;
        while (!(REG(adc) & 1 << 2)) {
        }
        print(REG(adc + 0x40));
#else
        REG(adc + 0x34) = 1;
        REG(adc + 0x08) |= hsi_mhz == 16 ? 1 << 30 : 1 << 22 | 1 << 20 | 7 << 17;
        while (!(REG(adc) & 1 << 1)) {
        }
        print(REG(adc + 0x4C));
#endif
    }
}
