// This program runs TIM3 at 1 MHz from the PLL, with a period of 1 ms. At each timer interrupt it
// prints the count, in units of 10 µs.

#include "board.h"

enum { cr1 = tim3, dier = tim3 + 0x0C, sr = tim3 + 0x10, egr = tim3 + 0x14, cnt = tim3 + 0x24 };
enum { psc = tim3 + 0x28, arr = tim3 + 0x2C, ccr1 = tim3 + 0x34 };

static volatile uint32_t interrupts;

void irq_handler(void) {
    const uint32_t count = REG(cnt);
    put(REG(sr) & 1 ? 'u' : 'c');
    REG(sr) = 0;
    print(count / 10);
    ++interrupts;
}

static void run(uint32_t control, uint32_t enables, uint32_t count) {
    REG(cr1) = control | 1 << 2; // URS
    REG(egr) = 1;
    REG(sr) = 0;
    REG(dier) = enables;
    REG(cr1) |= 1;
    for (interrupts = 0; interrupts < count;) {
        wait_for_interrupt();
    }
    put(REG(cr1) & 1 ? '+' : '-');
    REG(cr1) = 0;
}

int main(void) {
    start_board();
    const uint32_t mhz = start_pll();
    // A timer runs at twice the clock of a divided APB1.
    REG(psc) = (mhz == 168 ? 84 : mhz) - 1;
    REG(arr) = 999;
    REG(ccr1) = 300;
    NVIC_ISER(tim3_irq);
    run(0, 1, 2);
    run(0, 3, 2);
    run(1 << 4, 1, 1); // Down-counting mode
    run(1 << 5, 1, 2); // Centre-aligned mode
    run(1 << 3, 1, 1); // One-pulse mode
    return 0;
}
