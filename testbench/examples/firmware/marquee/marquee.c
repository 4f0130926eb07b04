// Scrolls a text across a chain of TC8168s, each of which drives eight digits. The TC8168 does not
// multiplex its LEDs by itself, so the firmware lights one digit of every chip at a time. The pin
// that selects a digit is called a common.

#include "soc.h"

enum {
    commons = 8,
    slot_us = 1000, // Each common is lit for this long, so every digit is refreshed at 125 Hz.
    scans_per_step = 25,
    scans_before_scrolling = 125,
};

static const char message[] = "HELLO 0123456789 on 32 LEd CELLS    ";

static uint32_t segments_of(char character) {
    static const char characters[] = "0123456789CdEHLnOoS";
    static const uint8_t segments[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F,
                                       0x39, 0x5E, 0x79, 0x76, 0x38, 0x54, 0x3F, 0x5C, 0x6D};
    for (unsigned i = 0; i < sizeof segments; ++i) {
        if (characters[i] == character) {
            return segments[i];
        }
    }
    return 0;
}

// Lights one digit of every chip. The output latches keep the previous digit lit while the new bits
// are shifted in, so no wrong segment flashes up.
static void light_common(uint32_t common, uint32_t first_character) {
    for (uint32_t chip = SOC_TC8168->chain; chip-- > 0;) {
        const uint32_t index = (first_character + chip * commons + common) % (sizeof message - 1);
        SOC_TC8168->shift = SOC_TC8168_COMMON(common) | segments_of(message[index]);
    }
    SOC_TC8168->latch = 1;
}

int main(void) {
    uint32_t next_slot = 0;
    uint32_t scans = scans_before_scrolling;
    for (uint32_t first_character = 0;; ++first_character) {
        for (uint32_t slot = 0; slot < scans * commons; ++slot) {
            light_common(slot % commons, first_character);
            next_slot += slot_us;
            soc_sleep_until_us(next_slot);
        }
        scans = scans_per_step;
    }
}
