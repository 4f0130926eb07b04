// This program shows two digits and reads the keys through SPI1, with STB on PA4. The letter that
// it receives selects the method: 'f' is full duplex with MISO, 't' uses three wires, and 'd' sends
// by DMA.

#include "board.h"

enum { cr1 = 0x40013000, cr2 = 0x40013004, sr = 0x40013008, dr = 0x4001300C };
enum {
    mode = 3 << 8 | 1 << 7 | 5 << 3 | 1 << 2 | 3,
    on = 1 << 6,
    one_wire = 1 << 15,
    out = 1 << 14
};

#define DATA (*(volatile uint8_t*)dr)

static char how;
static volatile int dma_done;

void irq_handler(void) {
    REG(dma + (hsi_mhz == 16 ? 0x08 : 0x04)) = ~0U;
    dma_done = 1;
}

static void send_by_dma(const uint8_t* bytes, uint32_t count) {
#ifdef F4
    const uint32_t channel = dma + 0x10 + 3 * 0x18;
    const uint32_t control = 3 << 25 | 1 << 10 | 1 << 6 | 1 << 4 | 1;
#else
    const uint32_t channel = dma + 0x08 + 2 * 0x14;
    const uint32_t control = 1 << 7 | 1 << 4 | 1 << 1 | 1;
#endif
    dma_done = 0;
    REG(channel) = 0;
    REG(channel + 4) = count;
    REG(channel + 8) = dr;
    REG(channel + 12) = (uintptr_t)bytes;
    REG(channel) = control;
    REG(cr2) |= 1 << 1;
    while (!dma_done) {
    }
}

static uint8_t receive(void) {
    while (!(REG(sr) & 1)) {
    }
    return DATA;
}

static void begin_transaction(const uint8_t* bytes, uint32_t count) {
    set_pin(port_a, 4, 1);
    spin(10);
    REG(cr1) = mode | on | (how == 'f' ? 0 : one_wire | out);
    set_pin(port_a, 4, 0);
    for (uint32_t n = 0; n < count && how != 'd'; ++n) {
        while (!(REG(sr) & 2)) {
        }
        DATA = bytes[n];
        if (how == 'f') {
            receive();
        }
    }
    if (how == 'd') {
        send_by_dma(bytes, count);
    }
    while (REG(sr) & 1 << 7) {
    }
    spin(10);
}

int main(void) {
    static const uint8_t setup[] = {0x40, 0x8F, 0x42};
    static const uint8_t digits[17] = {0xC0, 0x06, 0, 0x5B};
    start_board();
    how = get();
    NVIC_ISER(spi_dma_irq);
    REG(cr1) = mode;
#ifdef F0
    REG(cr2) = 1 << 12 | 7 << 8;
#endif
    set_pin(port_a, 4, 1);
    set_mode(port_a, 4, output);
    set_mode(port_a, 5, alternate);
    set_mode(port_a, 7, alternate);
#ifndef F1
    set_mode(port_a, 6, alternate);
#endif
    begin_transaction(setup, 1);
    begin_transaction(digits, sizeof digits);
    begin_transaction(setup + 1, 1);
    spin(50000); // Give the chip time to scan its keys.

    begin_transaction(setup + 2, 1);
    uint8_t keys[4];
    REG(cr1) &= ~(uint32_t)out;
    for (int n = 0; n < 4; ++n) {
        if (how == 'f') {
            DATA = 0xFF;
        } else if (n == 3) {
            spin(30); // The manuals require one SPI clock of the last byte to pass first.
            REG(cr1) &= ~(uint32_t)on;
        }
        keys[n] = receive();
    }
    spin(10);
    set_pin(port_a, 4, 1);
    for (int n = 0; n < 4; ++n) {
        print(keys[n]);
    }
    return 0;
}
