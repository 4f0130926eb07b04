// Rewrites the whole display and reads the keys 100 times a second. Between two refreshes it
// computes 10,000 random numbers in memory, and then sleeps.

#include "soc.h"

int main(void) {
    SOC_PANEL->command = 0x8F;
    for (uint32_t tick = 1;; ++tick) {
        SOC_PANEL->ram_words[0] = 0x005B0006U;
        SOC_PANEL->ram_words[1] = 0x0066004FU;
        SOC_PANEL->ram_words[2] = (tick & 0x7FU) << 16;
        ((volatile uint16_t*)SOC_PANEL->ram)[6] = (uint16_t)(SOC_PANEL->key_words[0] & 0x7FU);

        volatile uint32_t random = tick;
        for (uint32_t left = 10000; left > 0; --left) {
            random = (random ^ random >> 15U) * 0x2C1B3C6DU + 1;
        }
        soc_sleep_until_us(tick * 10000);
    }
}
