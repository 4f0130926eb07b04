// Enables a timer interrupt, due after 16.4 ms, for which it has no handler.

#include <avr/interrupt.h>

int main(void) {
    TIMSK0 = 1 << TOIE0;
    TCCR0B = 1 << CS02 | 1 << CS00;
    sei();
    for (;;) {
    }
}
