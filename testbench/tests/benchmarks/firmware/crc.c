// Computes the CRC-32 of 1 MiB, one bit at a time. It then sleeps forever, or traps if the result
// is wrong. If STORE is defined, it also writes its progress to memory after every 256 bytes.

#include <stdint.h>

#ifdef F1
#include "../../tm16sim/stm32/firmware/board.h"
#endif

static uint8_t page[256];
volatile uint32_t progress;

__attribute__((noinline)) void check_sum(void) {
    for (unsigned n = 0; n < sizeof page; ++n) {
        page[n] = (uint8_t)n;
    }
    uint32_t crc = ~0U;
    for (unsigned n = 0; n < 1U << 20U; ++n) {
        crc ^= page[n % sizeof page];
        for (unsigned bit = 0; bit < 8; ++bit) {
            crc = (crc & 1U) != 0 ? crc >> 1U ^ 0xEDB88320U : crc >> 1U;
        }
#ifdef STORE
        if (n % sizeof page == 0) {
            progress = crc;
        }
#endif
    }
    if (~crc != 0x04D0E435U) { // As zlib computes it.
        __builtin_trap();
    }
    for (;;) {
        __asm__ volatile("wfi");
    }
}

int main(void) {
#ifdef F1
    start_pll();
#endif
    check_sum();
    return 0;
}
