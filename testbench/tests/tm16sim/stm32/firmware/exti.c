// Prints the level of PB0 at each of its falling edges, and from the third on at both edges.

#include "board.h"

void irq_handler(void) {
    static int count;
    REG(exti + 0x14) = 1;
    print(get_pin(port_b, 0));
    REG(exti + 0x08) = ++count >= 2;
}

int main(void) {
    start_board();
    set_pin(port_b, 0, 1);
    set_mode(port_b, 0, pulled);
    REG(selector + 0x08) = 1; // Line 0 is port B's.
    REG(exti + 0x0C) = 1;
    REG(exti) = 1;
    NVIC_ISER(exti0_irq);
    return 0;
}
