// A TM1628 driver that bit-bangs three GPIO pins. Each delay lasts one microsecond, which is the
// longest time that the datasheet requires, so the timing is correct at any CPU clock frequency.

#include "panel.h"
#include "soc.h"

static uint32_t cycles_per_us;

// Busy-waits for at least one microsecond.
static void hold(void) {
    const uint32_t start = soc_cycles();
    while (soc_cycles() - start < cycles_per_us) {
    }
}

static void set_pin(uint32_t pin, uint32_t high) {
    SOC_GPIO->output = high ? SOC_GPIO->output | pin : SOC_GPIO->output & ~pin;
}

// Sends one byte, bit 0 first. Returns the byte that was read from DIO at the same time, with each
// bit sampled just before the rising edge of CLK.
static uint8_t exchange(uint32_t byte) {
    uint32_t answer = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
        set_pin(SOC_GPIO_CLK, 0);
        set_pin(SOC_GPIO_DIO, byte >> bit & 1U);
        hold();
        answer |= (SOC_GPIO->input & SOC_GPIO_DIO ? 1U : 0U) << bit;
        set_pin(SOC_GPIO_CLK, 1);
        hold();
    }
    return (uint8_t)answer;
}

// Pulls STB low to begin a transaction, and sends the command byte.
static void open_frame(uint8_t command) {
    SOC_GPIO->direction |= SOC_GPIO_DIO;
    set_pin(SOC_GPIO_STB, 0);
    exchange(command);
}

// Raises STB to end the transaction.
static void close_frame(void) {
    set_pin(SOC_GPIO_STB, 1);
    hold();
}

void panel_start(void) {
    cycles_per_us = (SOC_TIMER->cpu_hz + 999999) / 1000000;
    SOC_GPIO->output = SOC_GPIO_STB | SOC_GPIO_CLK | SOC_GPIO_DIO;
    SOC_GPIO->direction = SOC_GPIO_STB | SOC_GPIO_CLK;
    SOC_GPIO->pull_up = SOC_GPIO_DIO;
    hold();
}

void panel_command(uint8_t command) {
    open_frame(command);
    close_frame();
}

void panel_write(const uint16_t grids[panel_grids]) {
    panel_command(0x40); // Selects writing to display RAM, with an auto-incremented address.
    open_frame(0xC0);    // Starts the data at address 0.
    for (unsigned grid = 0; grid < panel_grids; ++grid) {
        exchange(grids[grid] & 0xFFU);
        exchange(grids[grid] >> 8);
    }
    close_frame();
}

uint32_t panel_read_keys(void) {
    uint32_t keys = 0;
    open_frame(0x42);                     // Asks for the key bytes.
    SOC_GPIO->direction &= ~SOC_GPIO_DIO; // Releases DIO, so that the chip can drive it.
    for (unsigned shift = 0; shift < 32; shift += 8) {
        keys |= (uint32_t)exchange(0xFF) << shift;
    }
    close_frame();
    return keys;
}
