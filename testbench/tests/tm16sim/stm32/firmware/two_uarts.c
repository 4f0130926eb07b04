// This program waits for a letter on USART1 or USART2, and prints that USART's number followed by
// the letter. If it receives '!', it instead sends "abc" on USART1 and "ABC" on USART2 at the same
// time.

#include "board.h"

enum { usart2 = 0x40004400 };

int main(void) {
    start_board();
    REG(rcc + apb1enr) |= 1 << 17;
    REG(usart2 + usart_brr) = REG(usart1 + usart_brr);
    REG(usart2 + usart_cr1) = REG(usart1 + usart_cr1);
    while (!((REG(usart1 + usart_sr) | REG(usart2 + usart_sr)) & 1 << 5)) {
    }
    const int is_first = (REG(usart1 + usart_sr) & 1 << 5) != 0;
    const char letter = (char)REG((is_first ? usart1 : usart2) + (uint32_t)usart_rdr);
    if (letter != '!') {
        put(is_first ? '1' : '2');
        put(letter);
        return 0;
    }
    for (uint32_t n = 0; n < 3; ++n) {
        put((char)('a' + n));
        while (!(REG(usart2 + usart_sr) & 1 << 7)) {
        }
        REG(usart2 + usart_tdr) = 'A' + n;
    }
    return 0;
}
