// This program runs two tasks on the process stack. An SVC starts them, and PendSV switches between
// them at each SysTick. Each task calculates a sum of 4,000 numbers, once in integers and once in
// floats. The first task then prints all the sums.

#include "board.h"

enum { stack_words = 200 };

static uint32_t stacks[2][stack_words] __attribute__((aligned(8)));
static uint32_t* saved[2];
static unsigned current;
static volatile uint32_t switches;
static volatile uint32_t results[2][2];

static void task(uint32_t number) {
    uint32_t whole = 0;
    float real = 0;
    for (uint32_t n = 1; n <= 4000; ++n) {
        __asm__ volatile("" : "+r"(whole));
        whole += n % 2 != 0 ? n + number : n;
        real += (float)(n + number);
    }
    results[number][0] = whole;
    results[number][1] = (uint32_t)real;
    while (number != 0 || results[1][1] == 0) {
    }
    for (int n = 0; n < 4; ++n) {
        print(results[n / 2][n % 2]);
    }
    print(switches > 20);
    for (;;) {
    }
}

uint32_t* switch_task(uint32_t* stack) {
    if (switches++ != 0) {
        saved[current] = stack;
        current ^= 1;
    }
    return saved[current];
}

// Switches tasks. It saves r4 to r11 and EXC_RETURN, using only instructions that the M0 also has.
__attribute__((naked)) void pendsv_handler(void) {
    __asm__ volatile(
        ".syntax unified\nmrs r0, psp\n"
#ifdef F4
        "tst lr, #16\nit eq\nvstmdbeq r0!, {s16-s31}\n"
#endif
        "subs r0, #36\nmov r3, lr\nstm r0!, {r3-r7}\n"
        "mov r4, r8\nmov r5, r9\nmov r6, r10\nmov r7, r11\nstm r0!, {r4-r7}\n"
        "subs r0, #36\nbl switch_task\n"
        "adds r0, #20\nldm r0!, {r4-r7}\nmov r8, r4\nmov r9, r5\nmov r10, r6\nmov r11, r7\n"
        "subs r0, #36\nldm r0!, {r3-r7}\nadds r0, #16\n"
#ifdef F4
        "tst r3, #16\nit eq\nvldmiaeq r0!, {s16-s31}\n"
#endif
        "msr psp, r0\nbx r3");
}

void systick_handler(void) {
    ICSR = 1 << 28;
}

void svc_handler(void) {
    start_systick(997);
    ICSR = 1 << 28;
}

int main(void) {
    start_board();
    for (uint32_t number = 0; number < 2; ++number) {
        uint32_t* frame = saved[number] = stacks[number] + stack_words - 17;
        frame[0] = 0xFFFFFFFD;
        frame[9] = number;
        frame[15] = (uintptr_t)task & ~1U;
        frame[16] = 1 << 24;
    }
    REG(0xE000ED20) = 0xC0C00000; // Give PendSV and SysTick the lowest priority.
    __asm__ volatile("msr psp, %0\nsvc 0" ::"r"(stacks[0] + 50) : "memory");
    return 0;
}
