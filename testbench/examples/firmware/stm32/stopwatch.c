// This is a stopwatch for an STM32F103 and an LED&KEY module, which has a TM1638 chip. It uses SPI1
// with one bidirectional data wire. STB is on PA4, CLK is on PA5 and DIO is on PA7. The key S1
// starts and stops the stopwatch, and S2 resets it to zero.

#include "cortex_m.h"

#define RCC_CR REG(0x40021000)
#define RCC_CFGR REG(0x40021004)
#define RCC_APB2ENR REG(0x40021018)
#define FLASH_ACR REG(0x40022000)
#define GPIOA_CRL REG(0x40010800)
#define GPIOA_BSRR REG(0x40010810)
#define SPI1_CR1 REG(0x40013000)
#define SPI1_SR REG(0x40013008)
#define SPI1_DR REG(0x4001300C)

enum { stb = 1 << 4 };
enum { rxne = 1 << 0, txe = 1 << 1, busy = 1 << 7 };
enum { spi_on = 1 << 6, spi_output = 1 << 14 };
// The SPI is a master in mode 3, with one data wire and software NSS. It sends the least
// significant bit first, at 72 MHz / 128.
enum { spi_mode = 1 << 15 | 3 << 8 | 1 << 7 | 6 << 3 | 1 << 2 | 3 };
enum { s1 = 0x0001, s2 = 0x0100 }; // The bits of the two keys in the result of read_keys().

static volatile uint32_t hundredths;
static volatile int running;

void systick_handler(void) {
    hundredths += running ? 1 : 0;
}

static void start_clocks(void) {
    RCC_CR |= 1 << 16; // Start the 8 MHz crystal oscillator.
    while (!(RCC_CR & 1 << 17)) {
    }
    FLASH_ACR = 0x12; // Use two wait states and prefetch.
    // The PLL multiplies the crystal by 9, and APB1 runs at half of the resulting 72 MHz.
    RCC_CFGR = 7 << 18 | 1 << 16 | 4 << 8;
    RCC_CR |= 1 << 24;
    while (!(RCC_CR & 1 << 25)) {
    }
    RCC_CFGR |= 2;
    RCC_APB2ENR = 1 << 12 | 1 << 2; // Enable the clocks of SPI1 and port A.
}

// Waits for at least 2 µs.
static void pause(void) {
    for (int n = 0; n < 50; ++n) {
        __asm__ volatile("nop");
    }
}

// Pulls STB low and sends the bytes. STB stays low until end_transaction().
static void begin_transaction(const uint8_t* bytes, int count) {
    SPI1_CR1 = spi_mode | spi_output | spi_on;
    GPIOA_BSRR = stb << 16;
    for (int n = 0; n < count; ++n) {
        while (!(SPI1_SR & txe)) {
        }
        SPI1_DR = bytes[n];
    }
    while (SPI1_SR & busy) {
    }
    pause();
}

static void end_transaction(void) {
    GPIOA_BSRR = stb;
    pause();
}

static void command(uint8_t byte) {
    begin_transaction(&byte, 1);
    end_transaction();
}

// Reads the chip's four key bytes. In receive mode the SPI keeps clocking until it is disabled, so
// we disable it during the last byte.
static uint32_t read_keys(void) {
    const uint8_t read = 0x42;
    begin_transaction(&read, 1);
    SPI1_CR1 = spi_mode | spi_on;
    uint32_t keys = 0;
    for (int n = 0; n < 4; ++n) {
        if (n == 3) {
            pause();
            SPI1_CR1 = spi_mode;
        }
        while (!(SPI1_SR & rxne)) {
        }
        keys |= SPI1_DR << 8 * n;
    }
    pause();
    end_transaction();
    return keys;
}

static void show(uint32_t number) {
    static const uint8_t glyphs[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    static uint8_t bytes[17] = {0xC0};
    for (int digit = 7; digit >= 0; --digit, number /= 10) {
        bytes[1 + 2 * digit] = number != 0 || digit >= 5 ? glyphs[number % 10] : 0;
    }
    bytes[1 + 2 * 5] |= 0x80; // Light the decimal point after the seconds.
    command(0x40);
    begin_transaction(bytes, sizeof bytes);
    end_transaction();
}

int main(void) {
    start_clocks();
    GPIOA_BSRR = stb;
    SPI1_CR1 = spi_mode;
    GPIOA_CRL = 0xB4B34444; // PA4 is an output. PA5 and PA7 belong to the SPI.
    start_systick(72000000 / 100);

    for (uint32_t before = 0;; wait_for_interrupt()) {
        const uint32_t keys = read_keys();
        running ^= (keys & ~before & s1) != 0;
        before = keys;
        if (keys & s2) {
            hundredths = 0;
        }
        show(hundredths);
        command(0x8F);
    }
}
