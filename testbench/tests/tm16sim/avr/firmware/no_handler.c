// Enables a timer interrupt that has no handler. The interrupt fires after 16.4 ms.

#include <avr/interrupt.h>

int main(void) {
    TIMSK0 = 1 << TOIE0;
    TCCR0B = 1 << CS02 | 1 << CS00;
    sei();
    for (;;) {
    }
}
