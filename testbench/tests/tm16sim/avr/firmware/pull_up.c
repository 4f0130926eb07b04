// Prints the first key byte twice: with the MCU's internal pull-up on DIO, and then without it.

#include "uno.h"

static void print_keys(uint8_t pull_up) {
    uint8_t keys = 0;
    start_key_read();
    if (pull_up) {
        SET(PORTB, dio);
    }
    SHIFT_IN(keys, 16);
    close_frame();
    print_byte(keys);
}

int main(void) {
    start_pins();
    _delay_ms(30);
    print_keys(1);
    _delay_ms(10);
    print_keys(0);
}
