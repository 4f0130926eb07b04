// This program echoes letters in upper case from the USART's interrupt. After it receives '!', it
// disables that interrupt.

#include "board.h"

void irq_handler(void) {
    const char letter = get();
    put((char)(letter & ~0x20));
    if (letter == '!') {
        REG(usart1 + usart_cr1) &= ~(1U << 5);
    }
}

int main(void) {
    start_board();
    REG(usart1 + usart_cr1) |= 1 << 5;
    NVIC_ISER(usart1_irq);
    return 0;
}
