// Shows a 1 on a two-wire chip, and then prints each new key code. A typed letter selects the chip:
// a TM1637 that is bit-banged on PC5 and PC4, or a TM1650 that the TWI drives on the same pins.

#include "uno.h"

enum { scl = 5, sda = 4 };

static void set_line(uint8_t line, uint8_t high) {
    DDRC = (uint8_t)(high ? DDRC & ~(1 << line) : DDRC | 1 << line);
    _delay_us(5);
}

// Sends a byte, or reads a byte if 0xFF is sent. The ninth clock pulse is for the chip's ACK.
static uint8_t exchange(uint8_t byte) {
    for (uint8_t bit = 0; bit < 9; ++bit) {
        set_line(scl, 0);
        set_line(sda, bit == 8 || (byte & 1) != 0);
        set_line(scl, 1);
        if (bit < 8) {
            byte = (uint8_t)(byte >> 1 | (bit_is_set(PINC, sda) ? 0x80 : 0));
        }
    }
    return byte;
}

// Sends one transaction. `second` is left out if it is 0.
static uint8_t transfer_by_pins(uint8_t first, uint8_t second) {
    set_line(sda, 0);
    exchange(first);
    const uint8_t answer = second != 0 ? exchange(second) : 0;
    set_line(scl, 0);
    set_line(sda, 0);
    set_line(scl, 1);
    set_line(sda, 1);
    return answer;
}

static void twi_step(uint8_t control, uint8_t data) {
    TWDR = data;
    TWCR = 1 << TWINT | 1 << TWEN | control;
    loop_until_bit_is_set(TWCR, TWINT);
}

static uint8_t transfer_by_twi(uint8_t first, uint8_t second) {
    TWBR = 72;
    twi_step(1 << TWSTA, 0);
    twi_step(0, first);
    twi_step(0, second);
    TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
    loop_until_bit_is_clear(TWCR, TWSTO);
    return TWDR;
}

int main(void) {
    const uint8_t by_twi = get() == 'i';
    if (by_twi) {
        transfer_by_twi(0x68, 0x06);
        transfer_by_twi(0x48, 0x01);
    } else {
        transfer_by_pins(0x40, 0);
        transfer_by_pins(0xC0, 0x06);
        transfer_by_pins(0x8F, 0);
    }
    for (uint8_t last = 0;;) {
        const uint8_t code = by_twi ? transfer_by_twi(0x49, 0xFF) : transfer_by_pins(0x42, 0xFF);
        if (code != last) {
            print_byte(last = code);
        }
    }
}
