// Each letter that this program receives selects a mode for PB0, and a capital letter also sets the
// output bit. The program then prints the level of PB0.

#include "board.h"

int main(void) {
    start_board();
    for (;;) {
        const char letter = get();
        set_pin(port_b, 0, letter < 'a');
        switch (letter | 0x20) {
        case 'o':
            set_mode(port_b, 0, output);
            break;
        case 'd':
            set_mode(port_b, 0, open_drain);
            break;
        case 'p':
            set_mode(port_b, 0, pulled);
            break;
        case 'a':
            set_mode(port_b, 0, analog);
            break;
        case 'c': // The clock of port C is off, so these writes are ignored.
            set_pin(port_c, 0, 1);
            set_mode(port_c, 0, output);
            break;
        case 'b': // Write through the bit-band aliases of ODR and of RAM.
            set_mode(port_b, 0, output);
            REG(0x42000000 + (port_b + idr + 4 - 0x40000000U) * 32) = 1;
            REG(0x22000000 + 0x800 * 32 + 9 * 4) = 1;
            print(REG(0x20000800));
            break;
        default:
            set_mode(port_b, 0, input);
        }
        print(get_pin(port_b, 0));
    }
}
