// The start-up code sets the stack pointer, runs the constructors and main(), and exits with the
// result of main(). It need not copy .data or clear .bss, because the simulator loads .data at its
// final address and RAM starts as zeros.

#include "soc.h"

#include <stddef.h>

int main(void);

extern void (*const soc_constructors[])(void);
extern void (*const soc_constructors_end[])(void);

__attribute__((used)) static void run_main(void) {
    for (void (*const* next)(void) = soc_constructors; next != soc_constructors_end; ++next) {
        (*next)();
    }
    SOC_EXIT->status = (uint32_t)main();
}

// The entry point. The linker script places it at the lowest address, because a UF2 file cannot
// name an entry point and is started there.
__attribute__((naked, section(".reset"))) void soc_reset(void) {
    __asm__("la sp, soc_stack_top\n"
            "tail run_main");
}

// GCC may generate calls to the following four functions even in freestanding code.

__attribute__((weak)) void* memset(void* to, int value, size_t size) {
    for (size_t i = 0; i < size; ++i) {
        ((unsigned char*)to)[i] = (unsigned char)value;
    }
    return to;
}

__attribute__((weak)) void* memmove(void* to, const void* from, size_t size) {
    const int forwards = (uintptr_t)to < (uintptr_t)from;
    for (size_t i = 0; i < size; ++i) {
        const size_t at = forwards ? i : size - 1 - i;
        ((unsigned char*)to)[at] = ((const unsigned char*)from)[at];
    }
    return to;
}

__attribute__((weak)) void* memcpy(void* to, const void* from, size_t size) {
    return memmove(to, from, size);
}

__attribute__((weak)) int memcmp(const void* a, const void* b, size_t size) {
    for (size_t i = 0; i < size; ++i) {
        const int difference = ((const unsigned char*)a)[i] - ((const unsigned char*)b)[i];
        if (difference != 0) {
            return difference;
        }
    }
    return 0;
}
