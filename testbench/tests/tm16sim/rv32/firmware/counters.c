// Prints how far the counters advance during ten instructions and during a sleep, and then exits.

#include "soc.h"

#define COUNT_TEN_INSTRUCTIONS(csr, before, after)                                                 \
    __asm__ volatile(SOC_CSR_ASM("csrr %0, " #csr "\n.rept 9\nnop\n.endr\ncsrr %1, " #csr)         \
                     : "=&r"(before), "=r"(after))

static void print(const char* name, uint32_t value) {
    soc_print(name);
    soc_print_number(value);
}

static uint32_t constructed;

__attribute__((constructor)) static void construct(void) {
    constructed = SOC_TIMER->cpu_hz;
}

int main(void) {
    uint32_t before;
    uint32_t after;
    print("hz=", constructed);
    COUNT_TEN_INSTRUCTIONS(cycle, before, after);
    print(" cycles=", after - before);
    COUNT_TEN_INSTRUCTIONS(minstret, before, after);
    print(" instructions=", after - before);

    soc_sleep_until_us(100000000);
    SOC_CSR_READ(time, after);
    print(" time=", after);
    SOC_CSR_READ(cycleh, after);
    print(" cycleh=", after);
    SOC_CSR_READ(instret, after);
    print(" awake=", after < 2000);
    return 0;
}
