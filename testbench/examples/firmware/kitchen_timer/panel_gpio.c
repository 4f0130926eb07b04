// The panel by bit-banging. Every step lasts a microsecond, which is the longest of the
// datasheet's limits, so that the timing holds at any CPU clock.

#include "panel.h"
#include "soc.h"

static uint32_t cycles_per_us;

static void hold(void) {
    const uint32_t start = soc_cycles();
    while (soc_cycles() - start < cycles_per_us) {
    }
}

static void set_pin(uint32_t pin, uint32_t high) {
    SOC_GPIO->output = high ? SOC_GPIO->output | pin : SOC_GPIO->output & ~pin;
}

// Clocks a byte out, bit 0 first, and returns what was on DIO before each rising edge.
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

static void open_frame(uint8_t command) {
    SOC_GPIO->direction |= SOC_GPIO_DIO;
    set_pin(SOC_GPIO_STB, 0);
    exchange(command);
}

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
    panel_command(0x40); // Write, with auto-increment.
    open_frame(0xC0);    // From address 0.
    for (unsigned grid = 0; grid < panel_grids; ++grid) {
        exchange(grids[grid] & 0xFFU);
        exchange(grids[grid] >> 8);
    }
    close_frame();
}

uint32_t panel_read_keys(void) {
    uint32_t keys = 0;
    open_frame(0x42);
    SOC_GPIO->direction &= ~SOC_GPIO_DIO;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        keys |= (uint32_t)exchange(0xFF) << shift;
    }
    close_frame();
    return keys;
}
