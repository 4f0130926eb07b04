// Multiplexes "12" on a TC8168 whose EN input is wired to the STB pin. The key line is wired to the
// MISO pin. Pressing a key changes the digit on that key's common to 8.

#include "uno.h"

static void light(uint8_t common, uint8_t segments) {
    const uint32_t word = 0x400UL << common | segments;
    for (uint32_t stage = 1UL << 17; stage != 0; stage >>= 1) {
        PORTB = word & stage ? 1 << miso | 1 << dio : 1 << miso;
        SET(PORTB, clk);
    }
    SET(PORTB, stb);
    CLEAR(PORTB, stb);
    _delay_ms(1);
}

int main(void) {
    uint8_t digits[] = {0x06, 0x5B};
    DDRB = 1 << stb | 1 << clk | 1 << dio;
    for (uint8_t common = 0;; common ^= 1) {
        light(common, digits[common]);
        if (bit_is_clear(PINB, miso)) {
            digits[common] = 0x7F;
        }
    }
}
