// Re-enables interrupts inside the interrupt handler and clears mstatus.MPP. Then it runs `unimp`.

#include "soc.h"

static volatile uint32_t count;

__attribute__((interrupt, aligned(4))) static void tick(void) {
    SOC_TIMER->alarm_us = 100 * (++count + 1);
    soc_enable_interrupts(tick, SOC_IRQ_TIMER);
    __asm__ volatile(SOC_CSR_ASM("csrc mstatus, %0") : : "r"(3 << 11));
}

int main(void) {
    SOC_TIMER->alarm_us = 100;
    soc_enable_interrupts(tick, SOC_IRQ_TIMER);
    while (SOC_TIMER->time_us < 5050) {
    }
    soc_print_number(count);
    __asm__ volatile(".word 0xC0001073");
    soc_print(" and on");
    return 0;
}
