// Prints its EEPROM byte, holds STB low, and sleeps until the watchdog resets it after 16 ms.

#include "uno.h"

#include <avr/eeprom.h>
#include <avr/interrupt.h>
#include <avr/sleep.h>

static uint8_t stored EEMEM = 0x5A;

int main(void) {
    print_byte(eeprom_read_byte(&stored));
    SET(DDRB, stb);
    WDTCSR = 1 << WDE;
    sei();
    sleep_mode();
}
