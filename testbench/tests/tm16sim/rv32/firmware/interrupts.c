// Counts in a loop while three timer interrupts arrive, and prints where each interrupt was taken.

#include "soc.h"

static volatile uint32_t rounds;
static volatile uint32_t interrupts;

__attribute__((interrupt, aligned(4))) static void on_interrupt(void) {
    const uint32_t time = SOC_TIMER->time_us;
    uint32_t cause;
    uint32_t pending;
    SOC_CSR_READ(mcause, cause);
    SOC_CSR_READ(mip, pending);
    soc_print(cause == 0x80000007U && pending == SOC_IRQ_TIMER ? "timer at " : "other at ");
    soc_print_number(time);
    soc_print(" after ");
    soc_print_number(rounds);
    soc_print("\n");
    SOC_TIMER->alarm_us = time + 300;
    ++interrupts;
}

int main(void) {
    SOC_TIMER->alarm_us = 300;
    soc_enable_interrupts(on_interrupt, SOC_IRQ_TIMER);
    while (interrupts < 3) {
        ++rounds;
    }
    return 0;
}
