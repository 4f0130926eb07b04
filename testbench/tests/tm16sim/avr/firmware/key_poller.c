// Polls the keys continuously. When they change, it shows them on the first digit and prints them
// with a timer's count. Every second poll uses the SPI instead of the port pins.

#include "uno.h"

static uint8_t exchange(uint8_t byte) {
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
    return SPDR;
}

static uint8_t read_by_spi(void) {
    SET(DDRB, dio);
    SPCR = 1 << SPE | 1 << MSTR | 1 << DORD | 1 << CPOL | 1 << CPHA | 2;
    CLEAR(PORTB, stb);
    exchange(0x42);
    _delay_us(2);
    const uint8_t keys = exchange(0xFF);
    close_frame();
    SPCR = 0;
    return keys;
}

static uint8_t read_by_pins(void) {
    uint8_t keys = 0;
    start_key_read();
    SHIFT_IN(keys, 8);
    close_frame();
    return keys;
}

int main(void) {
    start_pins();
    TCCR1B = 1;
    send_command(0x8F);
    for (uint8_t round = 0, shown = 0;; ++round) {
        const uint8_t keys = round % 2 != 0 ? read_by_spi() : read_by_pins();
        if (keys != shown) {
            const uint16_t time = TCNT1;
            shown = keys;
            SET(DDRB, dio);
            CLEAR(PORTB, stb);
            shift_out(0xC0);
            shift_out(keys != 0 ? 0x06 : 0x3F);
            close_frame();
            print_byte((uint8_t)(time >> 8));
            print_byte((uint8_t)time);
        }
    }
}
