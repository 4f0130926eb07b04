// Reads the MCU's pins and I2C devices, and prints the results. A typed letter selects what to
// read.

#include "uno.h"

#include <avr/interrupt.h>
#include <avr/sleep.h>

ISR(INT0_vect) {
    put('i');
    PIND = 1 << 4;
}

ISR(INT1_vect) {
    static uint8_t count;
    put('l');
    if (++count == 3) {
        CLEAR(EIMSK, INT1);
    }
}

ISR(PCINT1_vect) {
    put(PINC & 2 ? 'H' : 'L');
}

static uint8_t twi(uint8_t control, uint8_t data) {
    TWDR = data;
    TWCR = 1 << TWINT | 1 << TWEN | control;
    loop_until_bit_is_set(TWCR, TWINT);
    return TWSR;
}

static void print_clock(uint8_t address) {
    TWBR = 72;
    twi(1 << TWSTA, 0);
    const uint8_t status = twi(0, (uint8_t)(address << 1));
    if (status == 0x18) {
        twi(0, 0);
        twi(1 << TWSTA, 0);
        twi(0, (uint8_t)(address << 1 | 1));
        for (uint8_t n = 0; n < 7; ++n) {
            twi(n < 6 ? 1 << TWEA : 0, 0);
            print_byte(TWDR);
        }
    } else {
        print_byte(status);
    }
    TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
    loop_until_bit_is_clear(TWCR, TWSTO);
}

static uint8_t call_eeprom(uint8_t reads) {
    twi(1 << TWSTA, 0);
    return twi(0, 0x50 << 1 | reads);
}

// Prints the TWI status while the EEPROM is busy, and then reads back the byte that was written.
static void write_and_read_eeprom(void) {
    TWBR = 72;
    call_eeprom(0);
    twi(0, 7);
    twi(0, 0x5A);
    TWCR = 1 << TWINT | 1 << TWEN | 1 << TWSTO;
    loop_until_bit_is_clear(TWCR, TWSTO);
    print_byte(call_eeprom(0));
    while (call_eeprom(0) != 0x18) {
    }
    twi(0, 7);
    call_eeprom(1);
    twi(0, 0);
    print_byte(TWDR);
}

// Writes to two modules that share CLK and DIO. The second module has its STB on PB1, and its
// display is never turned on.
static void write_two_modules(void) {
    start_pins();
    SET(PORTB, 1);
    SET(DDRB, 1);
    for (uint8_t module = 0; module < 2; ++module) {
        PINB = module == 0 ? 1 << stb : 1 << 1;
        shift_out(0xC0);
        for (uint8_t address = 0; address < 16; ++address) {
            shift_out(address == 0 ? 0x06 : 0);
        }
        PORTB |= 1 << stb | 1 << 1;
        _delay_us(1);
    }
    send_command(0x8F);
}

static void read_second_module(void) {
    CLEAR(PORTB, 1);
    shift_out(0x42);
    CLEAR(DDRB, dio);
    _delay_us(1);
    uint8_t keys = 0;
    SHIFT_IN(keys, 16);
    SET(PORTB, 1);
    print_byte(keys);
}

int main(void) {
    PORTD = 1 << 2 | 1 << 3;
    DDRD = 1 << 4;
    for (;;) {
        const char letter = get();
        if (letter == 'a') {
            ADMUX = 1 << REFS0;
            ADCSRA = 1 << ADEN | 1 << ADSC | 7;
            loop_until_bit_is_clear(ADCSRA, ADSC);
            const uint16_t code = ADC;
            print_byte((uint8_t)(code >> 8));
            print_byte((uint8_t)code);
        } else if (letter == 'c' || letter == 'x') {
            print_clock(letter == 'c' ? 0x68 : 0x27);
        } else if (letter == 'm') {
            write_and_read_eeprom();
        } else if (letter == 'p') {
            loop_until_bit_is_clear(PIND, 2);
        } else if (letter == '2') {
            write_two_modules();
        } else if (letter == 'k') {
            read_second_module();
        } else if (letter == 'i') {
            EICRA = 1 << ISC01;
            EIMSK = 1 << INT0 | 1 << INT1;
            PCMSK1 = 2;
            PCICR = 1 << PCIE1;
            sei();
            for (SMCR = 1 << SM1 | 1 << SE;;) {
                sleep_cpu();
            }
        } else {
            put(letter);
        }
    }
}
