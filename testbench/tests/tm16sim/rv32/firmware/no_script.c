// This program is linked with -Ttext and no linker script, which puts the ELF headers below RAM.

#include "soc.h"

void start(void) {
    SOC_UART->data = '!';
    SOC_EXIT->status = 0;
}
