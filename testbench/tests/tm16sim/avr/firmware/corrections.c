// Exercises the features that simavr gets wrong. A letter typed on the UART selects the feature.

#include "uno.h"

#include <avr/interrupt.h>
#include <avr/sleep.h>

static volatile uint8_t timer0, timer1, timer2, spi, watchdog;

ISR(TIMER0_OVF_vect) {
    ++timer0;
}
ISR(TIMER1_OVF_vect) {
    ++timer1;
}
ISR(TIMER2_OVF_vect) {
    ++timer2;
}
ISR(SPI_STC_vect) {
    ++spi;
}
ISR(WDT_vect) {
    ++watchdog;
}

static void set_watchdog(uint8_t setting) {
    WDTCSR = 1 << WDCE | 1 << WDE;
    WDTCSR = setting;
}

static void allow_interrupts(void) {
    sei();
    _delay_us(20);
    cli();
}

// Uses CLK as an open-drain output: it releases the pin and waits for it to rise.
static void open_drain(void) {
    start_pins();
    CLEAR(DDRB, clk);
    CLEAR(PORTB, clk);
    CLEAR(PORTB, stb);
    for (uint8_t bit = 0, byte = 0x8F; bit < 8; ++bit, byte >>= 1) {
        SET(DDRB, clk);
        PORTB = (uint8_t)((byte & 1) << dio);
        _delay_us(1);
        CLEAR(DDRB, clk);
        loop_until_bit_is_set(PINB, clk);
        _delay_us(1);
    }
    SET(PORTB, stb);
}

static void toggle_one_pin(void) {
    DDRC = 0x07;
    PORTC = 0x07;
    SET(PINC, 1);
    CLEAR(PINC, 0);
    print_byte(PORTC);
}

static void power_down(void) {
    TCCR0B = 3;
    TIMSK0 = 1 << TOIE0;

    set_watchdog(1 << WDIE | 1 << WDP2 | 1 << WDP1);
    sei();
    SMCR = 1 << SM1 | 1 << SE;
    sleep_cpu();
    sleep_cpu();
    print_byte(watchdog);
    print_byte(timer0);
    _delay_us(1100); // Wait for one period of the timer.
    print_byte(timer0);
}

static void late_flags(void) {
    DDRB = 1 << stb;
    SPCR = 1 << SPE | 1 << MSTR;
    SPDR = 1;
    _delay_us(20);
    SPSR = 1 << SPI2X;
    print_byte(SPSR);
    SET(SPCR, SPIE);
    allow_interrupts();
    print_byte(spi);

    TCNT1 = 0xFFF0;
    TCCR0B = TCCR1B = TCCR2B = 1;
    _delay_us(50);
    TCCR0B = TCCR1B = TCCR2B = 0;
    print_byte((uint8_t)(TCNT1 >> 8));
    TIFR0 = 1 << OCF0A;
    print_byte(TIFR0 & (1 << TOV0 | 1 << OCF0A));
    TIMSK0 = TIMSK1 = TIMSK2 = 1;
    allow_interrupts();
    print_byte((uint8_t)(timer0 << 4 | timer1 << 2 | timer2));
}

static void clear_all_flags(void) {
    TIFR0 = 0xFF;
    TIFR1 = 0xFF;
    TIFR2 = 0xFF;
    EIFR = 0xFF;
    PCIFR = 0xFF;
    print_byte(TIFR0);
    print_byte(TIFR1);
    print_byte(TIFR2);
    print_byte(EIFR);
    print_byte(PCIFR);
}

static void print_100_at_9600(void) {
    UBRR0 = 103;
    for (uint8_t n = 0; n < 100; ++n) {
        put('.');
    }
    put('!');
}

static void print_with_transmitter_off(void) {
    UCSR0B = 0;
    for (uint8_t n = 0; n < 20; ++n) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = '.';
    }
    start_pins();
    send_command(0x8F);
}

int main(void) {
    const uint8_t reset_by_watchdog = MCUSR & 1 << WDRF;
    MCUSR = 0;
    set_watchdog(0);
    SET(PORTD, 2);
    if (reset_by_watchdog) {
        print_byte(PIND >> 2 & 1);
    }
    switch (get()) {
    case 'o':
        open_drain();
        break;
    case 't':
        toggle_one_pin();
        break;
    case 'p':
        power_down();
        break;
    case 's':
        sleep_cpu();
        put('!');
        break;
    case 'w':
        set_watchdog(1 << WDE);
        break;
    case 'f':
        late_flags();
        break;
    case 'r':
        clear_all_flags();
        break;
    case 'u':
        print_100_at_9600();
        break;
    case 'n':
        print_with_transmitter_off();
        break;
    case 'm':
        UCSR0C = 1 << UMSEL01 | 1 << UMSEL00;
        put('!');
        break;
    default:
        __asm__ volatile("sbrc r1, 0\nadiw r24, 12\nnop" ::: "r24", "r25");
    }
    for (;;) {
    }
}
