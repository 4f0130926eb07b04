// Sends 0xC1 with each of the 32 combinations of SPI divider, mode and bit order, at normal and at
// double speed. STB is low during each byte. Finally, it causes a write collision and prints SPSR.

#include "uno.h"

int main(void) {
    start_pins();
    for (uint8_t setting = 0; setting < 64; ++setting) {
        SPCR = (uint8_t)(1 << SPE | 1 << MSTR | (setting & 15) | (setting & 16 ? 1 << DORD : 0));
        SPSR = setting & 32 ? 1 << SPI2X : 0;
        CLEAR(PORTB, stb);
        SPDR = 0xC1;
        loop_until_bit_is_set(SPSR, SPIF);
        SET(PORTB, stb);
        if (SPDR != 0xC1) { // MISO is on the same net as MOSI.
            put('!');
        }
    }
    SPDR = 1;
    SPDR = 2;
    loop_until_bit_is_set(SPSR, SPIF);
    print_byte(SPSR);
    print_byte(SPDR);
    print_byte(SPSR);
}
