// This header defines the SysTick registers of a Cortex-M, and declares the exception handlers. A
// program may define any of the handlers, and start.c puts them in the vector table.

#ifndef CORTEX_M_H
#define CORTEX_M_H

#include <stdint.h>

#define REG(address) (*(volatile uint32_t*)(address))

#define SYST_CSR REG(0xE000E010)
#define SYST_RVR REG(0xE000E014)
#define SYST_CVR REG(0xE000E018)

void svc_handler(void);
void pendsv_handler(void);
void systick_handler(void);
/// Handles every peripheral interrupt. All IRQs share this one handler.
void irq_handler(void);

static inline void wait_for_interrupt(void) {
    __asm__ volatile("wfi" ::: "memory");
}

static inline void start_systick(uint32_t cycles) {
    SYST_RVR = cycles - 1;
    SYST_CVR = 0;
    SYST_CSR = 7; // Enable the counter and its interrupt, and use the core's clock.
}

#endif
