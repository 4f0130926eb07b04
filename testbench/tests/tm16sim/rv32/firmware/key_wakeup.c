// Sleeps with no alarm set, and prints the keys each time that it is woken.

#include "soc.h"

int main(void) {
    SOC_PANEL->irq_enable = 1;
    for (;;) {
        soc_wait_for_interrupt();
        SOC_PANEL->irq_status = 1;
        soc_print_number(SOC_PANEL->key_words[0]);
        soc_print(" ");
    }
}
