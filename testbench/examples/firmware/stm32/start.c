// This is the startup code for a program with no C library: the vector table and the reset handler.

#include "cortex_m.h"

extern uint32_t data_image[], data_start[], data_end[], bss_end[], stack_top[];

int main(void);

void reset_handler(void) {
    const uint32_t* image = data_image;
    for (volatile uint32_t* word = data_start; word != bss_end; ++word) {
        *word = (uintptr_t)word < (uintptr_t)data_end ? *image++ : 0;
    }
    main();
    for (;;) {
        wait_for_interrupt();
    }
}

void unexpected_exception(void) {
    for (;;) {
    }
}

#define OPTIONAL __attribute__((weak, alias("unexpected_exception")))
OPTIONAL void svc_handler(void);
OPTIONAL void pendsv_handler(void);
OPTIONAL void systick_handler(void);
OPTIONAL void irq_handler(void);

__attribute__((section(".vectors"), used)) static const struct {
    uint32_t* stack;
    void (*handlers[95])(void); // Element 0 is the handler of exception 1, which is reset.
} vectors = {stack_top,
             {reset_handler, [1 ... 9] = unexpected_exception, svc_handler, [13] = pendsv_handler,
              systick_handler, [15 ... 94] = irq_handler}};
