// This program shows 1234 on a TM1637 by GPIO, with CLK on PB0 and DIO on PB1 as open-drain
// outputs. It prints the number of bytes that were not acknowledged, and then the key code.

#include "board.h"

enum { clk = 0, dio = 1 };

static uint32_t refused;

static void step(unsigned pin, int high) {
    set_pin(port_b, pin, high);
    spin(20);
}

// Sends a byte, and returns the bits that were on DIO. Sending 0xFF releases DIO, so that the chip
// can drive it.
static uint32_t exchange(uint32_t byte) {
    uint32_t heard = 0;
    for (unsigned bit = 0; bit < 9; ++bit) {
        step(clk, 0);
        step(dio, bit == 8 || (byte >> bit & 1) != 0);
        step(clk, 1);
        heard |= get_pin(port_b, dio) << bit;
    }
    refused += heard >> 8;
    return heard & 0xFF;
}

// Sends one transaction, and returns the bits that were on DIO during its last byte.
static uint32_t transact(const uint8_t* bytes, uint32_t count) {
    uint32_t heard = 0;
    step(dio, 0);
    for (uint32_t n = 0; n < count; ++n) {
        heard = exchange(bytes[n]);
    }
    step(clk, 0);
    step(dio, 0);
    step(clk, 1);
    step(dio, 1);
    return heard;
}

int main(void) {
    static const uint8_t bytes[] = {0x40, 0xC0, 0x06, 0x5B, 0x4F, 0x66, 0, 0, 0x8F, 0x42, 0xFF};
    start_board();
    REG(port_b + bsrr) = 1 << clk | 1 << dio;
    set_mode(port_b, clk, open_drain);
    set_mode(port_b, dio, open_drain);
    spin(20);
    transact(bytes, 1);
    transact(bytes + 1, 7);
    transact(bytes + 8, 1);
    spin(100000); // Give the chip time to scan its keys.
    const uint32_t key = transact(bytes + 9, 2);
    print(refused);
    print(key);
    return 0;
}
