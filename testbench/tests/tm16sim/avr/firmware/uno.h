// Helpers that the AVR test programs share. STB, CLK and DIO are on PB2, PB5 and PB3, which are
// also the SPI's SS, SCK and MOSI pins.

#ifndef UNO_H
#define UNO_H

#include <avr/io.h>
#include <util/delay.h>

enum { stb = 2, dio = 3, miso = 4, clk = 5 };

#define SET(reg, bit) ((reg) |= 1 << (bit))
#define CLEAR(reg, bit) ((reg) &= (uint8_t) ~(1U << (bit)))

#ifndef UDR0 // The ATtiny2313's UART registers have no number in their names.
#define UCSR0A UCSRA
#define UCSR0B UCSRB
#define UDR0 UDR
#define TXEN0 TXEN
#define RXEN0 RXEN
#define RXC0 RXC
#define UDRE0 UDRE
#endif

static inline void put(char character) {
    UCSR0B |= 1 << TXEN0;
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)character;
}

static inline char get(void) {
    UCSR0B = 1 << TXEN0 | 1 << RXEN0;
    loop_until_bit_is_set(UCSR0A, RXC0);
    return (char)UDR0;
}

static inline void print_byte(uint8_t byte) {
    put("0123456789ABCDEF"[byte >> 4]);
    put("0123456789ABCDEF"[byte & 15]);
    put(' ');
}

static inline void start_pins(void) {
    PORTB = 1 << stb | 1 << clk;
    DDRB = 1 << stb | 1 << clk | 1 << dio;
}

static inline void shift_out(uint8_t byte) {
    for (uint8_t bit = 0; bit < 8; ++bit, byte >>= 1) {
        CLEAR(PORTB, clk);
        if (byte & 1) {
            SET(PORTB, dio);
        } else {
            CLEAR(PORTB, dio);
        }
        _delay_us(1);
        SET(PORTB, clk);
        _delay_us(1);
    }
}

static inline void send_command(uint8_t byte) {
    CLEAR(PORTB, stb);
    shift_out(byte);
    SET(PORTB, stb);
    _delay_us(1);
}

// Sends the key read command, and then releases DIO with the internal pull-up off.
static inline void start_key_read(void) {
    SET(DDRB, dio);
    CLEAR(PORTB, stb);
    shift_out(0x42);
    CLEAR(DDRB, dio);
    _delay_us(1);
}

static inline void close_frame(void) {
    _delay_us(1);
    SET(PORTB, stb);
    _delay_us(1);
}

// Reads the first key byte, and waits `cycles` cycles between lowering CLK and reading PINB.
#define SHIFT_IN(byte, cycles)                                                                     \
    for (uint8_t bit = 0; bit < 8; ++bit) {                                                        \
        uint8_t pins;                                                                              \
        __asm__ volatile("cbi %1, %2\n.rept %3\nnop\n.endr\nin %0, %4"                             \
                         : "=r"(pins)                                                              \
                         : "I"(_SFR_IO_ADDR(PORTB)), "I"(clk), "I"(cycles),                        \
                           "I"(_SFR_IO_ADDR(PINB)));                                               \
        (byte) = (uint8_t)((byte) >> 1 | (pins & 1 << dio ? 0x80 : 0));                            \
        _delay_us(1);                                                                              \
        SET(PORTB, clk);                                                                           \
        _delay_us(1);                                                                              \
    }

#endif
