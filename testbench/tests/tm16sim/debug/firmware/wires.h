// The CPU-specific parts of counter.c: three pins, a timer interrupt (the tick) with a period of at
// most a millisecond, and a way to crash.

#ifndef WIRES_H
#define WIRES_H

#include <stdint.h>

#if defined __riscv
#include "soc.h"

enum { clk = 0, dio = 1, stb = 2 };
#define SET_LINE(pin, high)                                                                        \
    (SOC_GPIO->output = (SOC_GPIO->output & ~(1U << (pin))) | (uint32_t)(high) << (pin))
#define TICK_HANDLER __attribute__((interrupt, aligned(4))) void on_tick(void)
#define REARM_TICK() (SOC_TIMER->alarm_us = SOC_TIMER->time_us + 300)
#define SLEEP() soc_wait_for_interrupt()
#define NO_MEMORY 0x70000000
void on_tick(void);

static inline void start_machine(void) {
    SOC_GPIO->output = 7;
    SOC_GPIO->direction = 7;
    REARM_TICK();
    soc_enable_interrupts(on_tick, SOC_IRQ_TIMER);
}

#elif defined __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

enum { stb = 2, dio = 3, clk = 5 };
#define SET_LINE(pin, high) (PORTB = (uint8_t)((PORTB & ~(1 << (pin))) | (high) << (pin)))
#define TICK_HANDLER ISR(TIMER0_OVF_vect)
#define REARM_TICK()
#define SLEEP() sleep_cpu()
#define NO_MEMORY 0x7000

static inline void start_machine(void) {
    PORTB = DDRB = 1 << stb | 1 << dio | 1 << clk;
    TCCR0B = 3;
    TIMSK0 = 1;
    sleep_enable();
    sei();
}

#else
#include "../../stm32/firmware/board.h"

enum { stb = 4, clk = 5, dio = 7 };
#define SET_LINE(pin, high) (REG(port_a + bsrr) = 1U << ((high) ? (pin) : (pin) + 16))
#define TICK_HANDLER void systick_handler(void)
#define REARM_TICK()
#define SLEEP() wait_for_interrupt()
#define NO_MEMORY 0x70000000

static inline void start_machine(void) {
    start_board();
    REG(port_a + bsrr) = 1 << stb | 1 << clk | 1 << dio;
    set_mode(port_a, stb, output);
    set_mode(port_a, clk, output);
    set_mode(port_a, dio, output);
    start_systick(1000 * hsi_mhz);
}
#endif

#endif
