// Blinks PA4 at the highest clock of the STM32 series, with a SysTick interrupt every millisecond.
// By default, the delay polls the tick counter, as ST's HAL does. If SLEEP is defined, the polling
// loop executes WFI. If ROUNDS_PER_MS is defined, the delay counts loop iterations instead.

#include "../../tm16sim/stm32/firmware/board.h"

static volatile uint32_t ticks;

void systick_handler(void) {
    ++ticks;
}

#ifdef ROUNDS_PER_MS
static void delay(uint32_t milliseconds) {
    for (uint32_t n = 0; n < milliseconds * ROUNDS_PER_MS; ++n) {
        __asm__ volatile("nop");
    }
}
#else
static uint32_t get_tick(void) {
    return ticks;
}

static void delay(uint32_t milliseconds) {
    const uint32_t start = get_tick();
    while (get_tick() - start < milliseconds) {
#ifdef SLEEP
        wait_for_interrupt();
#endif
    }
}
#endif

int main(void) {
    start_systick(1000 * start_pll());
    start_board();
    set_mode(port_a, 4, output);
    for (int high = 0;; high = !high) {
        delay(100);
        set_pin(port_a, 4, high);
    }
}
