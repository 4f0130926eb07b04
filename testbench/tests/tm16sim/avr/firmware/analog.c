// Exercises the ADC or the EEPROM. A letter typed on the UART selects the test. This file is built
// for the ATmega328P, the ATmega32 and the ATmega2560.

#include "uno.h"

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>

#ifndef EE_READY_vect
#define EE_READY_vect EE_RDY_vect
#define TIFR0 TIFR
#define TCCR0B TCCR0
#define ADCSRB SFIOR
#define SMCR MCUCR
#endif

static volatile uint8_t conversions, readies;

ISR(ADC_vect) {
    ++conversions;
}

ISR(EE_READY_vect) {
    if (++readies == 3) {
        EECR = 0;
    }
}

static void print_result(void) {
    const uint16_t result = ADC;
    print_byte((uint8_t)(result >> 8));
    print_byte((uint8_t)result);
}

static void convert(uint8_t admux) {
    ADMUX = admux;
    ADCSRA = 1 << ADEN | 1 << ADSC | 7;
    ADMUX = admux & 0xF0; // This change comes too late to affect the running conversion.
    loop_until_bit_is_clear(ADCSRA, ADSC);
    print_result();
}

// This code never clears ADIF explicitly, but writing the whole register back clears that flag.
static void start_by_setting_one_bit(void) {
    ADCSRA = 1 << ADEN | 7;
    for (uint8_t channel = 0; channel < 2; ++channel) {
        ADMUX = 0x40 | channel;
        SET(ADCSRA, ADSC);
        loop_until_bit_is_set(ADCSRA, ADIF);
        print_result();
    }
}

static void convert_in_sleep(void) {
    ADMUX = 0x41;
    ADCSRA = 1 << ADEN | 1 << ADIE | 7;
    SMCR = SLEEP_MODE_ADC | 1 << SE;
    sei();
    sleep_cpu();
    print_result();
}

// Timer0 overflows every 1.024 ms, but it triggers a conversion only if its flag was clear.
static void convert_by_trigger(uint8_t source) {
    ADCSRB = source;
    ADCSRA = (uint8_t)(1 << ADEN | 1 << ADATE | 1 << ADIE | 7 | (source == 0 ? 1 << ADSC : 0));
    TCCR0B = 3;
    sei();
    _delay_ms(2.5);
    TIFR0 = 1 << TOV0;
    _delay_ms(2.3);
    ADCSRA = 0;
    print_byte(conversions);
}

static void write_eeprom(void) {
    eeprom_write_byte((uint8_t*)5, 0x3C);
    put('<');
    print_byte(eeprom_read_byte((uint8_t*)5));
    EECR = 1 << EERIE;
    sei();
    _delay_us(50);
    print_byte(readies);
}

int main(void) {
    switch (get()) {
    case 'b':
        start_by_setting_one_bit();
        break;
    case 's':
        convert_in_sleep();
        break;
    case 'l':
        convert(0x41);
        convert(0x61);
        break;
    case 'f':
        convert_by_trigger(0);
        break;
    case 't':
        convert_by_trigger(1 << ADTS2);
        break;
#ifdef MUX5
    case 'k':
        ADCSRB = 1 << MUX5;
        convert(0x41);
        PORTK = 4;
        convert(0x42);
        break;
#endif
    default:
        write_eeprom();
    }
    for (;;) {
    }
}
