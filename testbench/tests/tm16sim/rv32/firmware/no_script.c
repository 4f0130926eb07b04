// Linked with -Ttext alone, so that the file's headers lie below RAM.

#include "soc.h"

void start(void) {
    SOC_UART->data = '!';
    SOC_EXIT->status = 0;
}
