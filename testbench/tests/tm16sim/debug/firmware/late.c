// AVR firmware that breaks three rules. For each of them, the cause is not the most recent edge.

#include "../../avr/firmware/uno.h"

__attribute__((noinline)) static void command(uint8_t byte) {
    send_command(byte);
}

int main(void) {
    uint8_t keys = 0;
    start_pins();
    command(0x8F); // [on]
    for (uint8_t n = 0; n < 200; ++n) {
        command(0x40);
        _delay_us(50);
    }

    start_key_read();
    CLEAR(PORTB, clk);
    keys = PINB; // [read]
    _delay_us(1);
    SET(PORTB, clk);
    close_frame();
    SET(DDRB, dio);

    CLEAR(PORTB, stb);
    shift_out(0xC0);
    shift_out(keys | 1);
    close_frame();
    command(0x00); // [mode]
    for (;;) {
        command(0x40);
    }
}
