// Prints Chinese text in the GBK encoding, and terminal control sequences.

#include "soc.h"

int main(void) {
    soc_print("\xCE\xC2\xB6\xC8 \x1B[31mred \x1B]0;title\x07 \xC2\x9B\n");
    return 0;
}
