// Counts on a TM1628, on the RV32, the STM32 or the AVR. It breaks one rule in inlined code and
// another in an interrupt handler. If CRASH or HANG is defined, it then crashes or hangs.
//
// The tests find a line by the word in square brackets at its end.

#include "wires.h"

#define OWN_FRAME __attribute__((noinline, noclone))
#define INLINED static inline __attribute__((always_inline))

#ifndef FIRST_COUNT
#define FIRST_COUNT 5
#endif

volatile uint8_t count = FIRST_COUNT;
volatile uint8_t ticks;
volatile uint8_t handler_sends;
volatile uint8_t work; // Incrementing this after a call prevents a tail call, which has no frame.

OWN_FRAME void write_pin(uint8_t pin, uint8_t high) {
    SET_LINE(pin, high); // [edge]
    for (volatile uint8_t wait = 0; wait < 8; ++wait) {
    }
}

INLINED void send_byte(uint8_t byte) {
    for (uint8_t bit = 0; bit < 8; ++bit, byte >>= 1) {
        write_pin(clk, 0);
        write_pin(dio, byte & 1);
        write_pin(clk, 1); // [clock]
    }
}

OWN_FRAME void send(uint8_t command, const uint8_t* data, uint8_t size) {
    write_pin(stb, 0);  // [select]
    send_byte(command); // [command]
    for (uint8_t n = 0; n < size; ++n) {
        send_byte(data[n]); // [data]
    }
    write_pin(stb, 1);
    ++work;
}

TICK_HANDLER {
    static const uint8_t stray = 1;
    REARM_TICK();
    ++ticks; // [tick]
    if (handler_sends) {
        send(0xCF, &stray, 1); // [stray]
        handler_sends = 0;
    }
}

OWN_FRAME void await_handler(void) {
    for (handler_sends = 1; handler_sends;) { // [await]
    }
}

INLINED void set_up(void) {
    send(0x48, 0, 0); // [test mode]
    send(0x40, 0, 0);
}

OWN_FRAME uint8_t scramble(uint8_t seed) {
    unsigned value = seed;
    for (unsigned round = 0; round < 40; ++round) {
        value = (value & 2) != 0 ? value * 3 + 1 : value + round;
    }
    return (uint8_t)value;
}

OWN_FRAME void show(uint8_t number) {
    static const uint8_t digits[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07};
    static uint8_t ram[14];
    ram[0] = digits[number % 8]; // [show]
    send(0xC0, ram, sizeof ram); // [refresh]
    send(0x8F, 0, 0);            // [on]
    ++work;
}

OWN_FRAME void fail(void) {
#if defined CRASH
    *(volatile uint8_t*)NO_MEMORY = 1; // [crash]
#elif defined HANG
    while (work != 0) { // [hang]
    }
#endif
    ++work;
}

OWN_FRAME void go_on(void) {
    fail(); // [fail]
    ++work;
}

int main(void) {
    start_machine();
    set_up();        // [set up]
    await_handler(); // [start handler]
    go_on();         // [go on]
    for (;;) {
        show(count); // [loop]
        ++count;
        for (uint8_t left = (uint8_t)(scramble(count) % 4 + 1); left > 0; --left) {
            work = scramble(left);
        }
        for (const uint8_t seen = ticks; ticks == seen;) { // [wait]
        }
        SLEEP();
    }
}
