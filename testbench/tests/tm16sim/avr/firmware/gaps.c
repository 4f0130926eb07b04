// Uses features that are not modelled. If 'n' is typed, it uses only harmless settings instead.

#include "uno.h"

#include <avr/sleep.h>

__attribute__((noinline)) void ask_too_much(void) {
    CLKPR = 1 << CLKPCE;
    CLKPR = 1;
    MCUCR = 1 << IVCE;
    MCUCR = 1 << IVSEL;
    GTCCR = 1 << TSM;
    ASSR = 1 << EXCLK;
    UCSR0A = 1 << MPCM0;
    SET(UCSR0B, UCSZ02);
    TWAR = 0x20;
    TWCR = 1 << TWEN;
    EICRA = 1 << ISC01;
    EIMSK = 1 << INT0;
    SPCR = 1 << SPE | 1 << MSTR;
    SPDR = 0;
    print_byte(ACSR);
    SMCR = SLEEP_MODE_PWR_DOWN | 1 << SE;
    __asm__ volatile("sei\nsleep");
}

int main(void) {
    if (get() == 'n') {
        CLKPR = 1 << CLKPCE;
        CLKPR = 0;
        SET(ACSR, ACD);
        ASSR = 1 << AS2;
        UCSR0A = 1 << U2X0;
        PRR = 1 << PRADC | 1 << PRTWI;
        PORTC = 1;
        print_byte(PINC);
        SET(MCUCR, PUD);
        print_byte(PINC);
        print_byte(MCUSR);
    } else {
        ask_too_much();
    }
    for (;;) {
    }
}
