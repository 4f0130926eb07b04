// This program prints the level of PB0 from the EXTI interrupt. It starts with falling edges only,
// and enables rising edges too after the second interrupt.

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
    REG(selector + 0x08) = 1; // Connect EXTI line 0 to port B.
    REG(exti + 0x0C) = 1;
    REG(exti) = 1;
    NVIC_ISER(exti0_irq);
    return 0;
}
