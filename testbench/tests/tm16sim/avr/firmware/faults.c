// A TM1638 driver with deliberate faults. The first letter typed on the UART selects the fault.

#include "uno.h"

enum { second_stb = 1 };

static char fault;

static void write_digits(void) {
    static const uint8_t numerals[] = {0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F};
    shift_out(0xC0);
    for (uint8_t address = 0; address < 16; ++address) {
        shift_out(address % 2 == 0 ? numerals[address / 2] : 0);
    }
}

static void refresh(void) {
    CLEAR(PORTB, stb);
    write_digits();
    close_frame();
}

static uint8_t read_byte(void) {
    uint8_t byte = 0;
    if (fault == 'e') {
        SHIFT_IN(byte, 0)
    } else if (fault == 'h') { // This variant's clock idles low.
        for (uint8_t bit = 0; bit < 8; ++bit) {
            SET(PORTB, clk);
            _delay_us(1);
            byte = (uint8_t)(byte >> 1 | (PINB & 1 << dio ? 0x80 : 0));
            CLEAR(PORTB, clk);
            _delay_us(1);
        }
    } else {
        SHIFT_IN(byte, 16)
    }
    return byte;
}

static void read_keys(void) {
    start_key_read();
    if (fault == 'l') {
        SET(DDRB, dio);
    }
    for (uint8_t count = 0; count < 4; ++count) {
        if (fault == 's') {
            close_frame();
            CLEAR(PORTB, stb);
        } else if (fault == 'b') {
            CLEAR(DDRB, dio);
        }
        print_byte(read_byte());
        if (fault == 'b') {
            SET(PORTB, dio);
            SET(DDRB, dio);
        }
    }
    close_frame();
    SET(PORTB, clk);
    SET(DDRB, dio);
}

// Sends a start condition, a byte, a clock pulse for the acknowledgement, and a stop condition.
static void send_on_two_wires(uint8_t byte) {
    CLEAR(PORTB, dio);
    _delay_us(2);
    shift_out(byte);
    for (uint8_t clock = 0; clock < 2; ++clock) {
        CLEAR(PORTB, clk);
        CLEAR(PORTB, dio);
        _delay_us(2);
        SET(PORTB, clk);
        _delay_us(2);
        if (fault == '3' && clock == 0) { // This fault drives DIO again while CLK is high.
            SET(PORTB, dio);
            CLEAR(PORTB, dio);
        }
    }
    SET(PORTB, dio);
    _delay_us(2);
}

// STB goes from undriven directly to low, and is not high until after the command. CLK idles low.
static void start_with_stb_low(void) {
    DDRB = 1 << stb | 1 << clk | 1 << dio;
    _delay_us(2);
    SET(PORTB, clk);
    _delay_us(2);
    send_command(0x8F);
}

int main(void) {
    fault = get();
    CLEAR(UCSR0B, RXEN0);
    if (fault == '0') {
        start_with_stb_low();
        refresh();
        for (;;) {
        }
    }
    start_pins();
    SET(PORTB, second_stb);
    SET(DDRB, second_stb);
    SET(PORTB, dio);
    _delay_us(2);
    while (fault == '2' || fault == '3') {
        send_on_two_wires(0x40);
        send_on_two_wires(0x8F);
        _delay_ms(20);
    }
    send_command(0x40);
    refresh();
    send_command(0x8F);
    if (fault == 'm') {
        CLEAR(PORTB, second_stb);
        write_digits();
        SET(PORTB, second_stb);
    }
    for (;;) {
        _delay_ms(20);
        if (fault == 'i') {
            CLEAR(DDRB, dio);
        } else {
            read_keys();
        }
        refresh();
    }
}
