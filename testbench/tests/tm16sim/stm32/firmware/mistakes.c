// This program receives one character, which selects the mistake that it then makes.

#include "board.h"

// Sends two transactions on PA4, PA5 and PA7. Between them, STB is high for `gap` iterations of the
// delay loop.
static void send_twice(uint32_t gap) {
    REG(port_a + bsrr) = 0xB0;
    set_mode(port_a, 4, output);
    set_mode(port_a, 5, output);
    set_mode(port_a, 7, output);
    spin(100);
    set_pin(port_a, 4, 0);
    for (unsigned bit = 0; bit < 16; ++bit) {
        set_pin(port_a, 5, 0);
        set_pin(port_a, 7, bit % 8 == 6);
        spin(100);
        set_pin(port_a, 5, 1);
        spin(100);
        if (bit == 7) {
            set_pin(port_a, 4, 1);
            spin(gap);
            set_pin(port_a, 4, 0);
        }
    }
    set_pin(port_a, 4, 1);
}

// This handler is correct. It reads the same register in every interrupt, which must not be
// mistaken for a polling loop.
void systick_handler(void) {
    (void)SYST_CVR;
}

int main(void) {
    start_board();
    const char letter = get();
    static void (*volatile no_function)(void);
    switch (letter) {
    case 'p':
        while (!get_pin(port_b, 0)) {
        }
        break;
    case 'b':
        REG(0x70000000) = 1;
        break;
    case 'n':
        no_function();
        break;
    case 'u':
        __builtin_trap();
    case 's':
        __asm__ volatile("bkpt 0xAB");
        break;
    case 'h':
        NVIC_ISER(0);
        NVIC_ISPR(0);
        break;
    case 't':
        start_systick(8000);
        break;
    case 'j':
        set_mode(port_b, 3, output);
        break;
    default:
        start_pll();
        send_twice((uint32_t)(letter - '0') * 4);
    }
    return 0;
}
