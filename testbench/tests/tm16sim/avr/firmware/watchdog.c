// Prints a byte from the EEPROM, pulls STB low, and sleeps until the watchdog resets the MCU 16 ms
// later.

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
