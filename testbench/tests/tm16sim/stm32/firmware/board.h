// This header has the addresses and helpers that the STM32 test programs share. The macro F0, F1 or
// F4 selects the series. The addresses come from ST's reference manuals.

#ifndef BOARD_H
#define BOARD_H

#include "cortex_m.h"

#if defined F0
enum { rcc = 0x40021000, flash = 0x40022000, port_a = 0x48000000, exti = 0x40010400 };
enum { selector = 0x40010000, usart1 = 0x40013800, adc = 0x40012400, dma = 0x40020000 };
enum { cfgr = 0x04, apb1enr = 0x1C, apb2enr = 0x18, idr = 0x10 };
enum { usart_cr1 = 0x00, usart_brr = 0x0C, usart_sr = 0x1C, usart_rdr = 0x24, usart_tdr = 0x28 };
enum { usart_on = 1, exti0_irq = 5, usart1_irq = 27, tim3_irq = 16, spi_dma_irq = 10 };
enum { hsi_mhz = 8 };
#elif defined F1
enum { rcc = 0x40021000, flash = 0x40022000, port_a = 0x40010800, exti = 0x40010400 };
enum { selector = 0x40010000, usart1 = 0x40013800, adc = 0x40012400, dma = 0x40020000 };
enum { cfgr = 0x04, apb1enr = 0x1C, apb2enr = 0x18, idr = 0x08 };
enum { usart_cr1 = 0x0C, usart_brr = 0x08, usart_sr = 0x00, usart_rdr = 0x04, usart_tdr = 0x04 };
enum { usart_on = 1 << 13, exti0_irq = 6, usart1_irq = 37, tim3_irq = 29, spi_dma_irq = 13 };
enum { hsi_mhz = 8 };
#else
enum { rcc = 0x40023800, flash = 0x40023C00, port_a = 0x40020000, exti = 0x40013C00 };
enum { selector = 0x40013800, usart1 = 0x40011000, adc = 0x40012000, dma = 0x40026400 };
enum { cfgr = 0x08, apb1enr = 0x40, apb2enr = 0x44, idr = 0x10 };
enum { usart_cr1 = 0x0C, usart_brr = 0x08, usart_sr = 0x00, usart_rdr = 0x04, usart_tdr = 0x04 };
enum { usart_on = 1 << 13, exti0_irq = 6, usart1_irq = 37, tim3_irq = 29, spi_dma_irq = 59 };
enum { hsi_mhz = 16 };
#endif
enum { port_b = port_a + 0x400, port_c = port_a + 0x800, bsrr = idr + 8, tim3 = 0x40000400 };

#define NVIC_ISER(irq) (REG(0xE000E100 + (irq) / 32 * 4) = 1U << (irq) % 32)
#define NVIC_ISPR(irq) (REG(0xE000E200 + (irq) / 32 * 4) = 1U << (irq) % 32)
#define ICSR REG(0xE000ED04)

// The values are the F1's codes for these modes in GPIOx_CRL.
enum pin_mode { analog = 0, output = 3, input = 4, open_drain = 7, pulled = 8, alternate = 11 };

static inline void set_field(uint32_t address, unsigned width, unsigned index, uint32_t value) {
    REG(address) = (REG(address) & ~(((1U << width) - 1) << width * index)) | value
                                                                                  << width * index;
}

static inline void set_pin(uint32_t port, unsigned pin, int high) {
    REG(port + bsrr) = 1U << (high ? pin : pin + 16);
}

static inline uint32_t get_pin(uint32_t port, unsigned pin) {
    return REG(port + idr) >> pin & 1;
}

// Sets a pin's mode. `pulled` pulls the pin to the level that set_pin() last wrote, and `alternate`
// assigns the pin to SPI1.
static inline void set_mode(uint32_t port, unsigned pin, enum pin_mode mode) {
#if defined F1
    set_field(port + pin / 8 * 4, 4, pin % 8, mode);
#else
    set_field(port + 0x04, 1, pin, mode == open_drain);
    set_field(port + 0x0C, 2, pin, mode != pulled ? 0 : REG(port + idr + 4) >> pin & 1 ? 1 : 2);
    set_field(port + 0x20 + pin / 8 * 4, 4, pin % 8, hsi_mhz == 16 ? 5 : 0);
    set_field(port, 2, pin, mode == analog ? 3 : mode == alternate ? 2 : (mode & 3) != 0);
#endif
}

// Enables the clocks of ports A and B, TIM3, SPI1, DMA, the ADC, and AFIO or SYSCFG. Also starts
// USART1 at 100 kBd.
static inline void start_board(void) {
#if defined F0
    REG(rcc + 0x14) |= 3 << 17 | 1;
    REG(rcc + apb2enr) = 1 << 14 | 1 << 12 | 1 << 9 | 1;
#elif defined F1
    REG(rcc + 0x14) |= 1;
    REG(rcc + apb2enr) = 1 << 14 | 1 << 12 | 1 << 9 | 3 << 2 | 1;
#else
    REG(rcc + 0x30) |= 1 << 22 | 3;
    REG(rcc + apb2enr) = 1 << 14 | 1 << 12 | 1 << 8 | 1 << 4;
    REG(0xE000ED88) = 0xF << 20; // Enable the FPU.
#endif
    REG(rcc + apb1enr) = 1 << 1;
    REG(usart1 + usart_brr) = 10 * hsi_mhz;
    REG(usart1 + usart_cr1) = usart_on | 1 << 3 | 1 << 2;
}

// Runs the core from the PLL and an 8 MHz crystal. Returns the new frequency in MHz: 48, 72 or 168.
static inline uint32_t start_pll(void) {
    REG(rcc) |= 1 << 16;
    while (!(REG(rcc) & 1 << 17)) {
    }
#if defined F0
    const uint32_t mhz = 48;
    REG(flash) = 0x11;
    REG(rcc + cfgr) = 4 << 18 | 1 << 16;
#elif defined F1
    const uint32_t mhz = 72;
    REG(flash) = 0x12;
    REG(rcc + cfgr) = 7 << 18 | 1 << 16 | 4 << 8;
#else
    const uint32_t mhz = 168;
    REG(flash) = 0x705;
    REG(rcc + 0x04) = 1 << 22 | 336 << 6 | 8;
    REG(rcc + cfgr) = 4 << 13 | 5 << 10;
#endif
    REG(rcc) |= 1 << 24;
    while (!(REG(rcc) & 1 << 25)) {
    }
    REG(rcc + cfgr) |= 2;
    while ((REG(rcc + cfgr) & 0xC) != 8) {
    }
    return mhz;
}

static inline void put(char character) {
    while (!(REG(usart1 + usart_sr) & 1 << 7)) {
    }
    REG(usart1 + usart_tdr) = (uint8_t)character;
}

static inline char get(void) {
    while (!(REG(usart1 + usart_sr) & 1 << 5)) {
    }
    return (char)REG(usart1 + usart_rdr);
}

static inline void print(uint32_t number) {
    uint32_t place = 1;
    while (number / place >= 10) {
        place *= 10;
    }
    for (; place != 0; place /= 10) {
        put((char)('0' + number / place % 10));
    }
    put(' ');
}

// Starts SysTick as a free-running down counter, for measuring cycles.
static inline void start_stopwatch(void) {
    SYST_RVR = 0xFFFFFF;
    SYST_CVR = 0;
    SYST_CSR = 5;
}

static inline void spin(uint32_t rounds) {
    __asm__ volatile(".syntax unified\n1: subs %0, #1\nbne 1b" : "+l"(rounds)::"cc", "memory");
}

static inline uint32_t current_irq(void) {
    return (ICSR & 0x1FF) - 16;
}

#endif
