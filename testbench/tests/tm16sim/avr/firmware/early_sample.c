// Reads and prints the first key byte five times, sampling DIO 0, 2, 3, 5 and 6 cycles after each
// falling CLK edge.

#include "uno.h"

#define PRINT_KEYS(cycles)                                                                         \
    start_key_read();                                                                              \
    SHIFT_IN(keys, cycles);                                                                        \
    close_frame();                                                                                 \
    print_byte(keys)

int main(void) {
    uint8_t keys = 0;
    start_pins();
    _delay_ms(30);
    PRINT_KEYS(0);
    PRINT_KEYS(2);
    PRINT_KEYS(3);
    PRINT_KEYS(5);
    PRINT_KEYS(6);
}
