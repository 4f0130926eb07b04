// This program receives two letters. The first selects an action in act(), and the program prints a
// full stop if that action does not fault. The second letter selects the setup.
//
// 'u' traps unaligned accesses, and 'z' traps division by zero. 'f' disables the FPU, and 'p'
// restricts the FPU to privileged code. 'n' makes the code unprivileged, and 'P' combines 'p' and
// 'n'.

#include "../../stm32/firmware/board.h"

#define CCR REG(0xE000ED14)
#define CPACR REG(0xE000ED88)

static volatile uint32_t words[8];

#define ON_ADDRESS(instruction, address)                                                           \
    __asm__ volatile(".syntax unified\nmovs r1, %0\nmovs r2, #1\n" instruction ::"l"(address)      \
                     : "r1", "r2", "r3", "cc", "memory")

__attribute__((naked)) void svc_handler(void) {
    __asm__("bx r0");
}

static void return_from_svc_with(uint32_t value) {
    __asm__ volatile("mov r0, %0\nsvc 0" ::"l"(value) : "r0", "memory");
}

static void drop_privileges(void) {
    __asm__ volatile("msr control, %0\nisb" ::"r"(1));
}

// The address becomes unaligned only after thousands of iterations. By then the simulator is
// running the loop through one of its shortcuts, which must not hide the fault.
static void stray_late(int stores) {
    for (uint32_t n = 0, noise = 1; n < 20000; ++n) {
        noise = (noise ^ n) * 5;
        __asm__ volatile("" : "+r"(noise));
        const uintptr_t address = (uintptr_t)words + (n >> 14U);
        if (stores) {
            ON_ADDRESS("stm r1!, {r2, r3}", address);
        } else {
            ON_ADDRESS("ldm r1!, {r2, r3}", address);
        }
    }
}

static void set_up(char letter) {
    CCR |= letter == 'u' ? 8 : letter == 'z' ? 16 : 0;
    if (letter == 'f' || letter == 'p' || letter == 'P') {
        CPACR = letter == 'f' ? 0 : 5 << 20;
    }
    if (letter == 'n' || letter == 'P') {
        drop_privileges();
    }
}

static void act(char letter) {
    const uintptr_t odd = (uintptr_t)words + 1;
    const uintptr_t half = (uintptr_t)words + 2;
    switch (letter) {
    case 'a':
        ON_ADDRESS("ldr r3, [r1]", half);
        break;
    case 'b':
        ON_ADDRESS("strh r3, [r1]", odd);
        break;
    case 'c':
        ON_ADDRESS("ldrsh r3, [r1, r2]", half);
        break;
    case 'd': // All of these are aligned.
        ON_ADDRESS("ldrh r3, [r1, r2]\nldrb r3, [r1]\nstrb r3, [r1]", odd);
        break;
    case 'e':
        ON_ADDRESS("ldm r1!, {r2, r3}", half);
        break;
    case 'f':
        ON_ADDRESS("stm r1!, {r2, r3}", half);
        break;
    case 'g':
    case 'h':
        stray_late(letter == 'h');
        break;
    case 'r':
        return_from_svc_with(0xFFFFFFF1); // No other handler is active.
        break;
    case 's':
        return_from_svc_with(0xFFFFFFF5);
        break;
    case 't':
        return_from_svc_with(0xFFFFFFF9);
        break;
    case 'y':
        (void)SYST_CVR;
        break;
    // These instructions are written as numbers, because the assembler rejects them for the M0.
    case 'A': // cbz r2
        ON_ADDRESS(".inst.n 0xB102\nnop\nnop", 0);
        break;
    case 'B': // cbnz r2
        ON_ADDRESS(".inst.n 0xB902\nnop\nnop", 0);
        break;
    case 'C': // it eq; moveq r3, r2
        ON_ADDRESS(".inst.n 0xBF08\n.inst.n 0x4613", 0);
        break;
    case 'D': // msr basepri, r1
        ON_ADDRESS(".inst.n 0xF381, 0x8811", 0);
        break;
    case 'E': // mrs r3, faultmask
        ON_ADDRESS(".inst.n 0xF3EF, 0x8313", 0);
        break;
    case 'F': // cpsie f
        ON_ADDRESS(".inst.n 0xB661", 0);
        break;
#ifndef F0
    case 'i':
        ON_ADDRESS("ldrd r2, r3, [r1]", half);
        break;
    case 'j':
        ON_ADDRESS("it ne\nstrdne r2, r3, [r1, #4]", half);
        break;
    case 'k': // The condition fails, so nothing is accessed.
        ON_ADDRESS("it eq\nldrdeq r2, r3, [r1]", half);
        break;
    case 'l':
        ON_ADDRESS("ldrex r3, [r1]", half);
        break;
    case 'z':
        for (uint32_t divisor = 5000; divisor != ~0U; --divisor) {
            ON_ADDRESS("udiv r3, r2, r1", divisor);
        }
        break;
#endif
#ifdef F4
    case 'm':
        ON_ADDRESS("vldr s0, [r1]", half);
        break;
    case 'n':
        ON_ADDRESS("vstm r1, {s0, s1}", half);
        break;
    case 'o':
        ON_ADDRESS("vadd.f32 s0, s0, s0", 0);
        break;
    case 'x':
        REG(0x10000000) = 0x47704770; // bx lr
        ((void (*)(void))0x10000001)();
        break;
#endif
    default:
        break;
    }
}

int main(void) {
    start_board();
    const char action = get();
    set_up(get());
    act(action);
    put('.');
    return 0;
}
