// Breaks two rules through the SPI. The CPU is in other code by the time the SPI makes the edges.

#include "wires.h"

#define OWN_FRAME __attribute__((noinline, noclone))

OWN_FRAME void idle(void) {
    for (volatile uint16_t wait = 0; wait < 500; ++wait) {
    }
}

#ifdef __AVR__
TICK_HANDLER {}

static void start_spi(void) {
    SPCR = 1 << SPE | 1 << MSTR | 1 << DORD | 1 << CPOL | 1 << CPHA | 3;
}

static void send_test_mode(void) {
    SPDR = 0x48; // [first byte]
}

static void send_stray_data(void) {
    SPDR = 0xCF;
    loop_until_bit_is_set(SPSR, SPIF);
    SPDR = 1; // [second byte]
}

static void send_forbidden_command(void) {
    SPDR = 0x41; // [dma]
}
#else
enum { cr1 = 0x40013000, cr2 = 0x40013004, dr = 0x4001300C, channel = dma + 0x30 };

TICK_HANDLER {}

static void start_spi(void) {
    REG(cr1) = 3 << 8 | 1 << 7 | 1 << 6 | 5 << 3 | 1 << 2 | 3;
    set_mode(port_a, clk, alternate);
    set_mode(port_a, dio, alternate);
}

static void send_test_mode(void) {
    REG(dr) = 0x48; // [first byte]
}

// The second byte waits in the SPI's buffer while the first is being sent.
static void send_stray_data(void) {
    REG(dr) = 0xCF;
    REG(dr) = 1; // [second byte]
}

static void send_forbidden_command(void) {
    static const uint8_t command = 0x41;
    REG(cr2) = 1 << 1;
    REG(channel + 4) = 1;
    REG(channel + 8) = dr;
    REG(channel + 12) = (uintptr_t)&command;
    REG(channel) = 1 << 7 | 1 << 4 | 1; // [dma]
}
#endif

OWN_FRAME void transact(void (*start)(void)) {
    SET_LINE(stb, 0);
    idle();
    start(); // [start]
    idle();
    SET_LINE(stb, 1);
    idle();
}

int main(void) {
    start_machine();
    start_spi();
    transact(send_test_mode);
    transact(send_stray_data);
    transact(send_forbidden_command);
    for (;;) {
        SLEEP();
    }
}
