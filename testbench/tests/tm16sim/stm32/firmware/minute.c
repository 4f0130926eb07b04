// This program runs from the PLL with a SysTick of 1 ms. It prints "a" at the first tick and "b" a
// minute later. It then divides the core's clock by four, and prints "c" and "d" 1,000 ticks apart.

#include "board.h"

void systick_handler(void) {
    static uint32_t ticks;
    static const struct {
        uint32_t tick;
        char letter;
    } marks[] = {{1, 'a'}, {60001, 'b'}, {60003, 'c'}, {61003, 'd'}, {0, 0}};
    static unsigned next;
    if (++ticks == marks[next].tick) {
        put(marks[next++].letter);
    } else if (ticks == 60002) {
        REG(rcc + cfgr) |= 9 << 4;
    }
}

int main(void) {
    start_board();
    start_systick(1000 * start_pll());
    return 0;
}
