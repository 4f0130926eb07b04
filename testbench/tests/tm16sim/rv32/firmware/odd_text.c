// Prints Chinese in GBK, and sequences that would command a terminal.

#include "soc.h"

int main(void) {
    soc_print("\xCE\xC2\xB6\xC8 \x1B[31mred \x1B]0;title\x07 \xC2\x9B\n");
    return 0;
}
