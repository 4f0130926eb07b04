// This program receives a list of register accesses on USART1 and then runs them, so that a test
// needs no firmware of its own. Each step is a letter followed by two words in hex, and '!' ends
// the list. register_script.hpp writes these lists. The list and the current position survive a
// reset.

#include "board.h"

struct step {
    uint32_t letter, address, value;
};

// This address is beyond the RAM that start.c clears.
static volatile struct script {
    uint32_t count, next;
    struct step steps[300];
}* const script = (struct script*)0x20001000;

static uint32_t get_word(void) {
    uint32_t word = 0;
    for (int n = 0; n < 8; ++n) {
        const uint32_t digit = (uint32_t)get();
        word = word << 4 | (digit <= '9' ? digit - '0' : digit - 'a' + 10);
    }
    return word;
}

static void print_hex(uint32_t word) {
    for (int shift = 28; shift >= 0; shift -= 4) {
        if (word >> shift != 0 || shift == 0) {
            put("0123456789abcdef"[word >> shift & 15]);
        }
    }
    put(' ');
}

// Results are buffered until a step prints them, so that printing does not disturb the timing.
static uint32_t results[64];
static uint32_t result_count;

static void print_results(void) {
    for (uint32_t n = 0; n < result_count; ++n) {
        print_hex(results[n]);
    }
    result_count = 0;
    spin(1000);
}

static void run(uint32_t letter, uint32_t address, uint32_t value) {
    switch (letter) {
    case 'w':
        REG(address) = value;
        break;
    case 'h':
        *(volatile uint16_t*)address = (uint16_t)value;
        break;
    case 'b':
        *(volatile uint8_t*)address = (uint8_t)value;
        break;
    case 's':
        REG(address) |= value;
        break;
    case 'c':
        REG(address) &= ~value;
        break;
    case 'r':
        results[result_count++] = REG(address) & value;
        break;
    case 'i': // `address` is in NVIC_ISPR. NVIC_ICPR is 0x80 bytes above it.
        results[result_count++] = (REG(address) & value) != 0;
        REG(address + 0x80) = value;
        break;
    case 'u':
        while (!(REG(address) & value)) {
        }
        break;
    case 'z':
        while (REG(address) & value) {
        }
        break;
    case 'd': // A delay of `value` microseconds at the HSI's frequency.
        SYST_RVR = value * hsi_mhz - 1;
        SYST_CVR = 0;
        SYST_CSR = 5;
        while (!(SYST_CSR & 1 << 16)) {
        }
        SYST_CSR = 0;
        break;
    case 'p':
        print_results();
        break;
    default:
        put((char)value);
    }
}

int main(void) {
    start_board();
    if (script->count == 0) {
        for (char letter = get(); letter != '!'; letter = get()) {
            volatile struct step* step = &script->steps[script->count++];
            step->letter = (uint32_t)letter;
            step->address = get_word();
            step->value = get_word();
        }
    }
    while (script->next < script->count) {
        volatile struct step* step = &script->steps[script->next++];
        run(step->letter, step->address, step->value);
    }
    print_results();
    put('.');
    return 0;
}
