// Firmware for a Raspberry Pi Pico with an LED&KEY module. It shows the number of the pressed key,
// or 0 if no key is pressed. It does not use the Pico SDK. It has no second-stage boot loader, so
// it runs under run.mjs but not on a real Pico.

#include <stdint.h>

#define REGISTER(address) (*(volatile uint32_t*)(address))
#define RESETS_CLEAR REGISTER(0x4000F000)
#define GPIO_CONTROL(pin) REGISTER(0x40014004 + 8 * (pin))
#define PAD(pin) REGISTER(0x4001C004 + 4 * (pin))
#define MICROSECONDS REGISTER(0x40054028)
#define GPIO_IN REGISTER(0xD0000004)
#define GPIO_SET REGISTER(0xD0000014)
#define GPIO_CLEAR REGISTER(0xD0000018)
#define GPIO_DRIVE REGISTER(0xD0000024)
#define GPIO_RELEASE REGISTER(0xD0000028)

enum { stb = 2, clk = 3, dio = 4 };

static void pause_us(uint32_t length) {
    const uint32_t start = MICROSECONDS;
    while (MICROSECONDS - start <= length) {
    }
}

static void put(unsigned pin, unsigned level) {
    *(level != 0 ? &GPIO_SET : &GPIO_CLEAR) = 1U << pin;
    pause_us(1);
}

/// Sends a byte, and returns the byte that was read from DIO at the same time.
static unsigned exchange(unsigned byte) {
    unsigned heard = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
        put(clk, 0);
        put(dio, byte >> bit & 1);
        put(clk, 1);
        heard |= (GPIO_IN >> dio & 1) << bit;
    }
    return heard;
}

static void send(unsigned command, unsigned count, unsigned first_byte) {
    put(stb, 0);
    exchange(command);
    for (unsigned n = 0; n < count; ++n) {
        exchange(n == 0 ? first_byte : 0);
    }
    put(stb, 1);
}

static unsigned held_key(void) {
    unsigned number = 0;
    put(stb, 0);
    exchange(0x42);
    GPIO_RELEASE = 1U << dio;
    for (unsigned index = 0; index < 4; ++index) {
        const unsigned byte = exchange(0xFF);
        number = (byte & 0x01) != 0 ? index + 1 : (byte & 0x10) != 0 ? index + 5 : number;
    }
    put(stb, 1);
    GPIO_DRIVE = 1U << dio;
    return number;
}

void start(void) {
    static const uint8_t numerals[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F};
    // This takes the GPIO block, its pads and the timer out of reset.
    RESETS_CLEAR = 1U << 5 | 1U << 8 | 1U << 21;
    for (unsigned pin = stb; pin <= dio; ++pin) {
        PAD(pin) = 0x5A; // The input is enabled, and has a pull-up.
        GPIO_SET = 1U << pin;
        GPIO_DRIVE = 1U << pin;
        GPIO_CONTROL(pin) = 5; // Function 5 (SIO) puts the pin under software control.
    }
    for (;;) {
        const unsigned key = held_key();
        send(0x40, 0, 0);
        send(0xC0, 16, numerals[key]);
        send(0x8F, 0, 0);
        pause_us(10000);
    }
}
