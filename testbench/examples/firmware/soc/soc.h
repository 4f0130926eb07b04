// The registers of the RV32 SoC that `tm16sim run` simulates, and a few helpers for them.

#ifndef SOC_H
#define SOC_H

#include <stdint.h>

#define SOC_UART ((volatile struct soc_uart*)0x10000000U)
#define SOC_TIMER ((volatile struct soc_timer*)0x10001000U)
#define SOC_EXIT ((volatile struct soc_exit*)0x10002000U)

// These two reach the same chip of the TM1628 family.
#define SOC_PANEL ((volatile struct soc_panel*)0x20000000U)
#define SOC_GPIO ((volatile struct soc_gpio*)0x20001000U)

// This one is there in their place if the chip is a TC8168.
#define SOC_TC8168 ((volatile struct soc_tc8168*)0x20002000U)

struct soc_uart {
    uint32_t data; // W: one character. It is never busy.
};

struct soc_timer {
    const uint32_t time_us; // Since reset. It wraps after 71 minutes.
    uint32_t alarm_us;      // W: the timer interrupt is pending once time_us has reached this.
    uint32_t cancel;        // W: any value clears the alarm.
    const uint32_t cpu_hz;
};

struct soc_exit {
    uint32_t status; // W: stops the CPU. Any value but 0 counts as a crash.
};

struct soc_panel {
    const uint32_t id;
    uint32_t clock_ns;   // The serial clock period.
    uint32_t irq_status; // Bit 0: the key latch changed. Write 1 to clear.
    uint32_t irq_enable; // Bit 0: that is the external interrupt.
    uint32_t select;     // 1 opens a frame, 0 closes it.
    uint32_t data;       // Inside a frame: one byte out or in.
    uint32_t command;    // W: a frame of one byte.
    const uint32_t reserved;
    union {
        uint8_t ram[16]; // A write sends 40, and then the address and the data.
        uint32_t ram_words[4];
    };
    union {
        const uint8_t keys[8]; // A read sends 42 and reads the key bytes.
        const uint32_t key_words[2];
    };
};

struct soc_gpio {
    uint32_t output;
    uint32_t direction; // 1 is an output.
    const uint32_t input;
    uint32_t pull_up;
};

#define SOC_GPIO_CLK 1U
#define SOC_GPIO_DIO 2U
#define SOC_GPIO_STB 4U

struct soc_tc8168 {
    const uint32_t id;
    uint32_t clock_ns;
    uint32_t shift;       // W: clocks in `length` bits; bit n ends in stage n.
    uint32_t latch;       // W: any value pulses EN.
    uint32_t enable;      // The level of EN.
    uint32_t length;      // 18 at reset.
    const uint32_t keys;  // Bit 0: a key pulls K1 low.
    const uint32_t chain; // The number of chips.
};

#define SOC_TC8168_COMMON(n) (0x400U << (n))

// Bits of mie and mip.
#define SOC_IRQ_TIMER (1U << 7)
#define SOC_IRQ_PANEL (1U << 11)

// These work whether or not -march names Zicsr.
#define SOC_CSR_ASM(text) ".option push\n.option arch, +zicsr\n" text "\n.option pop"
#define SOC_CSR_READ(csr, variable) __asm__ volatile(SOC_CSR_ASM("csrr %0, " #csr) : "=r"(variable))
#define SOC_CSR_WRITE(csr, value)                                                                  \
    __asm__ volatile(SOC_CSR_ASM("csrw " #csr ", %0") : : "r"(value) : "memory")

// CPU clocks since reset, sleep and bus delays included. It wraps.
static inline uint32_t soc_cycles(void) {
    uint32_t cycles;
    SOC_CSR_READ(cycle, cycles);
    return cycles;
}

// Sleeps until the timer's or the panel's interrupt is pending, enabled or not.
static inline void soc_wait_for_interrupt(void) {
    __asm__ volatile("wfi" : : : "memory");
}

static inline void soc_sleep_until_us(uint32_t time_us) {
    SOC_TIMER->alarm_us = time_us;
    while ((int32_t)(SOC_TIMER->time_us - time_us) < 0) {
        soc_wait_for_interrupt();
    }
    SOC_TIMER->cancel = 1;
}

// Calls `handler` for the interrupts in `mask`. Give it __attribute__((interrupt, aligned(4))).
static inline void soc_enable_interrupts(void (*handler)(void), uint32_t mask) {
    const uint32_t mstatus_mie = 1U << 3;
    SOC_CSR_WRITE(mtvec, handler);
    SOC_CSR_WRITE(mie, mask);
    __asm__ volatile(SOC_CSR_ASM("csrs mstatus, %0") : : "r"(mstatus_mie) : "memory");
}

static inline void soc_print(const char* text) {
    for (; *text != '\0'; ++text) {
        SOC_UART->data = (uint8_t)*text;
    }
}

static inline void soc_print_number(uint32_t number) {
    char digits[11] = {0};
    char* first = &digits[10];
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number != 0);
    soc_print(first);
}

#endif
