// This program prints how many cycles some short pieces of code take.

#include "board.h"

// Times one run of the code and then two runs, and prints the difference. That cancels the overhead
// of reading the counter.
#define CYCLES_OF(piece)                                                                           \
    do {                                                                                           \
        uint32_t first, second, third;                                                             \
        __asm__ volatile(".syntax unified\n.balign 16\nldr %0, [%3]\n" piece                       \
                         "\nldr %1, [%3]\n" piece "\n" piece "\nldr %2, [%3]"                      \
                         : "=&l"(first), "=&l"(second), "=&l"(third)                               \
                         : "l"(&SYST_CVR)                                                          \
                         : "r0", "r1", "cc", "memory");                                            \
        print((second - third) - (first - second));                                                \
    } while (0)

#define LOOP "movs r0, #100\n1: subs r0, #1\nbne 1b\nnop"

int main(void) {
    start_board();
    start_stopwatch();
    CYCLES_OF("adds r0, r1");
    CYCLES_OF("ldr r0, [sp]");
    CYCLES_OF("push {r0, r1}\npop {r0, r1}");
    CYCLES_OF(LOOP);
#ifndef F0
    CYCLES_OF("cmp r0, r0\nitte ne\nmovne r0, #1\nmovwne r0, #999\nmoveq r1, #1");
    REG(0xE000EDFC) = 1 << 24;
    REG(0xE0001000) = 1;
    const uint32_t before = REG(0xE0001004);
    spin(10000);
    print((REG(0xE0001004) - before) / 100);
#endif
#ifdef F4
    CYCLES_OF("vdiv.f32 s0, s0, s0");
#endif
    REG(flash) = 0x111; // Use one wait state, with prefetch.
    CYCLES_OF(LOOP);
    return 0;
}
