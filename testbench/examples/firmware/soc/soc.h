// The registers of the RISC-V SoC that `tm16sim run` simulates, and a few helper functions. The
// comment on a register begins with "W:" if the register is only meant to be written.

#ifndef SOC_H
#define SOC_H

#include <stdint.h>

#define SOC_UART ((volatile struct soc_uart*)0x10000000U)
#define SOC_TIMER ((volatile struct soc_timer*)0x10001000U)
#define SOC_EXIT ((volatile struct soc_exit*)0x10002000U)

// A serial controller and a GPIO port. Both are wired to the same chip of the TM1628 family.
#define SOC_PANEL ((volatile struct soc_panel*)0x20000000U)
#define SOC_GPIO ((volatile struct soc_gpio*)0x20001000U)

// If the chip is a TC8168, this controller replaces SOC_PANEL and SOC_GPIO.
#define SOC_TC8168 ((volatile struct soc_tc8168*)0x20002000U)

struct soc_uart {
    uint32_t data; // W: Sends one character. The UART is never busy.
};

struct soc_timer {
    const uint32_t time_us; // The microseconds since reset. The count wraps after 71 minutes.
    uint32_t alarm_us;      // W: The timer interrupt is pending once time_us reaches this value.
    uint32_t cancel;        // W: Any value cancels the alarm.
    const uint32_t cpu_hz;  // The frequency of the CPU clock.
};

struct soc_exit {
    uint32_t status; // W: Stops the CPU. Any value other than 0 is reported as a crash.
};

struct soc_panel {
    const uint32_t id;
    uint32_t clock_ns;   // The period of the serial clock.
    uint32_t irq_status; // Bit 0 is set when the chip's key data changes. Write 1 to clear it.
    uint32_t irq_enable; // If bit 0 is set, irq_status raises the CPU's external interrupt.
    uint32_t select;     // Writing 1 begins a transaction (STB low), and writing 0 ends it.
    uint32_t data;       // During a transaction, a write sends a byte and a read receives a byte.
    uint32_t command;    // W: Sends a whole transaction that consists of this one byte.
    const uint32_t reserved;
    // A write here sends the command 0x40, and then the display RAM address and the data.
    union {
        uint8_t ram[16];
        uint32_t ram_words[4];
    };
    // A read here sends the command 0x42, and returns the key bytes that the chip sends back.
    union {
        const uint8_t keys[8];
        const uint32_t key_words[2];
    };
};

struct soc_gpio {
    uint32_t output;
    uint32_t direction; // A bit that is 1 makes its pin an output.
    const uint32_t input;
    uint32_t pull_up;
};

#define SOC_GPIO_CLK 1U
#define SOC_GPIO_DIO 2U
#define SOC_GPIO_STB 4U

struct soc_tc8168 {
    const uint32_t id;
    uint32_t clock_ns;
    uint32_t shift;       // W: Shifts in `length` bits. Bit n ends up in shift register stage n.
    uint32_t latch;       // W: Any value pulses EN, which copies the shifted bits to the outputs.
    uint32_t enable;      // The logic level of the EN pin.
    uint32_t length;      // The number of bits that a write to `shift` sends. It is 18 after reset.
    const uint32_t keys;  // Bit 0 is set while a key pulls the K1 pin low.
    const uint32_t chain; // The number of chips in the chain.
};

// The bit of `shift` that selects common (digit) n, counted from 0.
#define SOC_TC8168_COMMON(n) (0x400U << (n))

// The bits of the two interrupts in the CPU's mie and mip registers.
#define SOC_IRQ_TIMER (1U << 7)
#define SOC_IRQ_PANEL (1U << 11)

// These macros access a control and status register (CSR). They work even if -march does not
// include the Zicsr extension.
#define SOC_CSR_ASM(text) ".option push\n.option arch, +zicsr\n" text "\n.option pop"
#define SOC_CSR_READ(csr, variable) __asm__ volatile(SOC_CSR_ASM("csrr %0, " #csr) : "=r"(variable))
#define SOC_CSR_WRITE(csr, value)                                                                  \
    __asm__ volatile(SOC_CSR_ASM("csrw " #csr ", %0") : : "r"(value) : "memory")

// Returns the number of CPU clock cycles since reset, including those spent asleep or waiting for
// the bus. The count wraps at 32 bits.
static inline uint32_t soc_cycles(void) {
    uint32_t cycles;
    SOC_CSR_READ(cycle, cycles);
    return cycles;
}

// Sleeps until the timer's or the panel's interrupt is pending, even if mie does not enable it.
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

// Enables the interrupts in `mask`, and installs `handler` for them. Declare the handler with
// __attribute__((interrupt, aligned(4))).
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
