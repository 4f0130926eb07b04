// Shows "1" using SPI mode 3, and then "2" using SPI mode 0. It prints two key bytes each time.

#include "uno.h"

static uint8_t exchange(uint8_t byte) {
    SPDR = byte;
    loop_until_bit_is_set(SPSR, SPIF);
    return SPDR;
}

static void open_frame(uint8_t command) {
    CLEAR(PORTB, stb);
    exchange(command);
}

static void show(uint8_t mode, uint8_t segments) {
    SPCR = (uint8_t)(1 << SPE | 1 << MSTR | 1 << DORD | 1 << SPR1 | mode);
    SPSR = 1 << SPI2X; // 500 kHz
    open_frame(0xC0);
    for (uint8_t address = 0; address < 14; ++address) {
        exchange(address == 0 ? segments : 0);
    }
    close_frame();
    open_frame(0x8F);
    close_frame();
    _delay_ms(50);

    open_frame(0x42);
    _delay_us(1);
    print_byte(exchange(0xFF));
    print_byte(exchange(0xFF));
    close_frame();
}

int main(void) {
    start_pins();
    show(1 << CPOL | 1 << CPHA, 0x06);
    show(0, 0x5B);
}
