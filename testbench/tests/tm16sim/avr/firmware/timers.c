// Exercises the ATmega328P's timers. A letter typed on the UART selects the setup.

#include "uno.h"

#include <avr/interrupt.h>
#include <avr/sleep.h>

static volatile uint8_t overflows;

ISR(TIMER1_OVF_vect) {
    ++overflows;
}
EMPTY_INTERRUPT(TIMER2_OVF_vect)

static void print_word(uint16_t word) {
    print_byte((uint8_t)(word >> 8));
    print_byte((uint8_t)word);
}

static void stop_by_prr(void) {
    TIMSK1 = 1 << TOIE1;
    sei();
    TCCR1B = 3; // A tick takes 4 us.
    _delay_us(402);
    PRR = 1 << PRTIM1;
    TCCR1B = 0; // This is ignored.
    _delay_ms(300);
    PRR = 0;
    _delay_us(200);
    print_word(TCNT1);
    print_byte(overflows);
}

static void clear_on_match(void) {
    ICR1 = 99;
    TCCR1B = 1 << WGM13 | 1 << WGM12 | 3;
    _delay_us(4 * 230 + 2);
    TCCR1B = 0;
    print_word(TCNT1);
    print_byte(TIFR1 & (1 << ICF1 | 1 << TOV1));
}

static void count_and_capture(void) {
    TCCR1B = 1 << ICES1 | 7; // The timer counts the rising edges on the T1 pin.
    DDRD = 1 << 5;
    for (uint8_t n = 0; n < 14; ++n) {
        PIND = 1 << 5;
    }
    DDRB = PORTB = 1; // ICP1 rises.
    PIND = 1 << 5;
    print_word(ICR1);
    print_word(TCNT1);
}

static void keep_time_by_the_crystal(void) {
    ASSR = 1 << AS2;
    TCCR2B = 5; // The timer overflows once a second.
    TIMSK2 = 1 << TOIE2;
    TCCR1B = 5;
    SMCR = SLEEP_MODE_PWR_SAVE | 1 << SE;
    sei();
    sleep_cpu();
    sleep_cpu();
    print_word(TCNT1);
}

static void force_a_match(void) {
    DDRD = 1 << 6;
    TCCR0A = 1 << COM0A0;
    TCCR0B = 1 << FOC0A;
    print_byte(PIND & 1 << 6);
    print_byte(PORTD | TCCR0B | TIFR0);
}

static void keep_resetting(uint8_t prescaler) {
    TCCR0B = 5; // A tick of each timer takes 64 us.
    TCCR1B = 5;
    TCCR2B = 7;
    for (uint8_t n = 0; n < 33; ++n) {
        GTCCR = prescaler;
        _delay_us(20);
    }
    TCCR0B = TCCR1B = TCCR2B = 0;
    print_byte(TCNT0);
    print_byte((uint8_t)TCNT1);
    print_byte(TCNT2);
    print_byte(GTCCR);
}

int main(void) {
    switch (get()) {
    case 's': // This makes a servo pulse of 1.5 ms every 20 ms, on PB1.
        DDRB = 1 << 1;
        TCCR1A = 1 << COM1A1 | 1 << WGM11;
        ICR1 = 39999;
        TCCR1B = 1 << WGM13 | 1 << WGM12;
        OCR1A = 2999;
        TCCR1B |= 2;
        break;
    case 'a': // This is the setup that Arduino's analogWrite(3, 51) makes.
        DDRD = 1 << 3;
        OCR2B = 51;
        TCCR2A = 1 << COM2B1 | 1 << WGM20;
        TCCR2B = 4;
        break;
    case 'r':
        stop_by_prr();
        break;
    case 'c':
        clear_on_match();
        break;
    case 'e':
        count_and_capture();
        break;
    case 'p':
        keep_resetting(1 << PSRSYNC);
        break;
    case 'q':
        keep_resetting(1 << PSRASY);
        break;
    case 'x':
        keep_time_by_the_crystal();
        break;
    default:
        force_a_match();
    }
    for (;;) {
    }
}
