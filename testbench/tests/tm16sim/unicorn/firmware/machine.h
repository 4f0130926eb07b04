// The parts of loops.c that are specific to the RV32 SoC or to the STM32. Each timer interrupt
// calls on_tick() with the address of the interrupted instruction.

#ifndef MACHINE_H
#define MACHINE_H

#include <stdint.h>

static void on_tick(uint32_t pc);

#ifdef __riscv
#include "soc.h"

#define COUNTER (&SOC_TIMER->time_us)
#define HARMLESS (&SOC_UART->data) // A register that may be written with zero.

static inline void set_tick(uint32_t cycles) {
    SOC_TIMER->alarm_us = SOC_TIMER->time_us + 10 + cycles / 50;
}

// Outputs a word on the UART. The test records the time of each character.
static inline void show_word(uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 8) {
        SOC_UART->data = word >> shift & 0xFFU;
    }
}

__attribute__((interrupt, aligned(4))) static void on_interrupt(void) {
    uint32_t pc;
    uint32_t retired;
    SOC_CSR_READ(mepc, pc);
    SOC_CSR_READ(instret, retired);
    show_word(retired);
    on_tick(pc);
}

static inline void start_machine(uint32_t choice) {
    set_tick(choice % 1000);
    soc_enable_interrupts(on_interrupt, SOC_IRQ_TIMER);
}

// Writes a function of two words, which counts its argument down in steps of `step` and returns.
static inline void write_countdown(volatile uint32_t* code, uint32_t step) {
    code[0] = 0x00050513U - (step << 20U);                       // addi a0, a0, -step
    code[1] = 0x8082FD75U;                                       // bnez a0, code; ret
    __asm__ volatile(".insn i 0x0F, 1, x0, x0, 0" ::: "memory"); // fence.i
}
enum { code_mark = 0 };

#else
#include "../../stm32/firmware/board.h"

#define COUNTER (&SYST_CVR)
#define HARMLESS (&ICSR)

static inline void set_tick(uint32_t cycles) {
    SYST_RVR = 3000 + cycles;
}

// Outputs a word on PA4, as pulses whose lengths encode its nibbles. The test records every edge.
static inline void show_word(uint32_t word) {
    for (unsigned shift = 0; shift < 32; shift += 4) {
        set_pin(port_a, 4, shift % 8 == 0);
        spin(1 + (word >> shift & 15U));
    }
}

__attribute__((used)) static void on_frame(const uint32_t* frame) {
    on_tick(frame[6]);
}

__attribute__((naked)) void systick_handler(void) {
    __asm__("mov r0, sp\npush {r0, lr}\nbl on_frame\npop {r0, pc}");
}

// `choice` also selects whether the flash has wait states, and whether a buffer hides them.
static inline void start_machine(uint32_t choice) {
    start_board();
    if (choice % 4 != 0) {
        start_pll();
    }
    if (choice % 4 == 1) {
        REG(flash) &= 7;
    }
    set_mode(port_a, 4, output);
    start_systick(2000);
}

static inline void write_countdown(volatile uint32_t* code, uint32_t step) {
    code[0] = 0xD1FD3800U + step; // subs r0, #step; bne code
    code[1] = 0xBF004770U;        // bx lr; nop
    __asm__ volatile("isb" ::: "memory");
}
enum { code_mark = 1 };
#endif

#endif
