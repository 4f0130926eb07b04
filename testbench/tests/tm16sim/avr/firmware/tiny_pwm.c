// Generates PWM on PB1 with the ATtiny85's Timer1, and leaves the timer's TOP at its reset value.

#include <avr/io.h>

int main(void) {
    DDRB = 1 << PB1;
    TCCR1 = 1 << PWM1A | 1 << COM1A0 | 8; // A tick takes 128 cycles.
    OCR1A = 100;
    for (;;) {
    }
}
