// Prints 22 characters at 38,400 baud on the ATmega32, whose UCSRC and UBRRH share one address.

#include "uno.h"

int main(void) {
    UBRRH = 0;
    UCSRC = 1 << URSEL | 3 << UCSZ0;
    UBRRL = 25;
    for (uint8_t n = 0; n < 21; ++n) {
        put('.');
    }
    put('!');
}
