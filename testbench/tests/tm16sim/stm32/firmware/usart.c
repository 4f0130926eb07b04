// Echoes in capitals, from its interrupt. After '!' it turns that off.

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
