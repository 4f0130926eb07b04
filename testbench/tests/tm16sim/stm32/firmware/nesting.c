// This program shows how interrupts nest. IRQs 0 to 2 have the priorities 0x40, 0x80 and 0xC0. The
// handler prints a lower-case letter on entry and a capital letter on return. In between, it pends
// the IRQs in the mask `raises[irq]`.

#include "board.h"

static volatile uint32_t raises[3];

static void pend(uint32_t irqs) {
    REG(0xE000E200) = irqs;
    __asm__ volatile("isb" ::: "memory");
}

void irq_handler(void) {
    const uint32_t irq = current_irq();
    put((char)('a' + irq));
    pend(raises[irq]);
    raises[irq] = 0;
    put((char)('A' + irq));
}

int main(void) {
    start_board();
    REG(0xE000E400) = 0xC08040;
    REG(0xE000E100) = 7;

    raises[2] = 2;
    raises[1] = 1;
    pend(4);
    put(' ');

    raises[1] = 5;
    pend(2);
    put(' ');

    __asm__ volatile("cpsid i" ::: "memory");
    pend(7);
    wait_for_interrupt(); // A pending interrupt ends WFI even while it is masked.
    put('.');
    __asm__ volatile("cpsie i" ::: "memory");
    put(' ');
#ifndef F0
    __asm__ volatile("msr basepri, %0" ::"r"(0x80) : "memory");
    pend(7);
    put('.');
    __asm__ volatile("msr basepri, %0" ::"r"(0) : "memory");
    put(' ');

    REG(0xE000ED0C) = 0x05FA0700; // With PRIGROUP = 7, no interrupt preempts another.
    raises[2] = 1;
    pend(4);
#endif
    return 0;
}
