// Test firmware for the advice about pins. It shows "12" on a TM1638, and prints the first key byte
// if that byte is not zero. The first character that it receives on the UART selects a "habit",
// which is an unusual or wrong way to use the pins.

#include "../../avr/firmware/uno.h"

enum { other_pin = 1 };

static char habit;

static uint8_t exchange(uint8_t byte) {
    if (habit == 's') {
        SPDR = byte;
        loop_until_bit_is_set(SPSR, SPIF);
        _delay_us(2);
        return SPDR;
    }
    if (habit == 'o') { // CLK is an open drain, and is released for less than a microsecond.
        for (uint8_t bit = 0; bit < 8; ++bit, byte >>= 1) {
            PORTB = (uint8_t)(byte & 1 ? 1 << dio : 0);
            _delay_us(2);
            CLEAR(DDRB, clk);
            _delay_us(0.5);
            SET(DDRB, clk);
        }
        return 0;
    }
    shift_out(byte);
    return 0;
}

static void send(uint8_t strobe, const uint8_t* bytes, uint8_t count) {
    if (habit == 'v') { // STB is inverted.
        CLEAR(PORTB, stb);
        _delay_us(2);
        SET(PORTB, stb);
    } else if (habit != 'x') {
        CLEAR(PORTB, strobe);
    }
    while (count-- > 0) {
        exchange(*bytes++);
    }
    _delay_us(2);
    if (habit == 'v') {
        CLEAR(PORTB, stb);
    } else if (habit != 't') {
        PORTB = (uint8_t)(PORTB | 1 << strobe);
    }
    _delay_us(2);
}

static void refresh(uint8_t strobe) {
    static const uint8_t ram[17] = {0xC0, 0x06, 0x00, 0x5B};
    send(strobe, (const uint8_t[]){0x40}, 1);
    if (habit == 'a') { // An activity LED is lit during the longest transaction.
        CLEAR(PORTB, other_pin);
    }
    send(strobe, ram, sizeof ram);
    if (habit == 'a') {
        SET(PORTB, other_pin);
    }
    send(strobe, (const uint8_t[]){0x8F}, 1);
}

// This is how Arduino's digitalRead() tests a pin.
__attribute__((noinline)) static uint8_t is_high(uint8_t mask) {
    uint8_t level;
    __asm__ volatile("in %0, %1\nand %0, %2" : "=&r"(level) : "I"(_SFR_IO_ADDR(PINB)), "r"(mask));
    return level;
}

// With the habits 's' and 'm', the keys are read on MISO. With 'h', the firmware fails to release
// DIO.
static uint8_t read_keys(uint8_t strobe) {
    uint8_t byte = 0;
    CLEAR(PORTB, strobe);
    exchange(0x42);
    if (habit == 'h') {
        SET(PORTB, dio);
    } else {
        CLEAR(DDRB, dio);
    }
    _delay_us(2);
    for (uint8_t bit = 0; bit < 8 && habit != 's'; ++bit) {
        CLEAR(PORTB, clk);
        _delay_us(1);
        SET(PORTB, clk);
        if (is_high(habit == 'm' ? 1 << miso : 1 << dio)) {
            byte = (uint8_t)(byte | 1 << bit);
        }
        _delay_us(1);
    }
    if (habit == 's') {
        byte = exchange(0xFF);
    }
    _delay_us(1);
    PORTB = (uint8_t)(PORTB | 1 << strobe);
    SET(DDRB, dio);
    _delay_us(2);
    return byte;
}

// Sends the traffic of a MAX7219, which is a register and a value, most significant bit first.
static void talk_to_another_chip(void) {
    static const uint8_t registers[] = {0x80, 0x40, 0xC0, 0x20};
    for (uint8_t digit = 0; digit < 4; ++digit) {
        send(stb, (const uint8_t[]){registers[digit], 0x0C}, 2);
    }
}

static void wait_for_a_clock_chip(void) {
    do {
        TWCR = 1 << TWINT | 1 << TWSTA | 1 << TWEN;
        loop_until_bit_is_set(TWCR, TWINT);
        TWDR = 0x68 << 1;
        TWCR = 1 << TWINT | 1 << TWEN;
        loop_until_bit_is_set(TWCR, TWINT);
    } while ((TWSR & 0xF8) != 0x18);
}

int main(void) {
    habit = get();
    if (habit == 'i') {
        wait_for_a_clock_chip();
    }
    PORTB = 1 << stb | 1 << other_pin | (habit == 'o' ? 0 : 1 << clk);
    DDRB = 1 << stb | 1 << other_pin | 1 << clk | 1 << dio;
    if (habit == 's') {
        SPCR = 1 << SPE | 1 << DORD | 1 << MSTR | 1 << CPOL | 1 << CPHA | 1 << SPR1;
    }
    _delay_us(2);
    for (;;) {
        if (habit == '7') {
            talk_to_another_chip();
        } else {
            refresh(stb);
        }
        if (habit == '2') {
            refresh(other_pin);
        } else if (habit == 'l') { // A heartbeat LED.
            PORTB ^= 1 << other_pin;
        }
        if (habit != 't' && habit != 'x' && habit != 'v' && habit != 'o' && habit != '7') {
            const uint8_t keys = read_keys(habit == '2' ? other_pin : stb);
            if (keys != 0) {
                print_byte(keys);
            }
        }
        _delay_ms(10);
    }
}
