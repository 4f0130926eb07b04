// This program receives a letter, exercises the core feature that the letter selects, and prints
// the results.

#include "../../stm32/firmware/board.h"

#define SCR REG(0xE000ED10)
#define HALF(address) (*(volatile uint16_t*)(address))

static volatile uint32_t shared;

void pendsv_handler(void) {}
void svc_handler(void) {}

static void clear_event(void) {
    __asm__ volatile("sev\nwfe");
}

// IRQ 0 is disabled, so it can end a WFE only through SEVONPEND, and only when it changes to
// pending.
static void wait_for_pending(int with_sevonpend) {
    SCR = with_sevonpend ? 0x10 : 0;
    for (uint32_t round = 1; round <= 3; ++round) {
        clear_event();
        NVIC_ISPR(0);
        __asm__ volatile("wfe");
        print(round);
        if (round == 1) {
            REG(0xE000E280) = 1;
        }
    }
}

// Returns machine code that counts its argument down to zero and then returns `result`. The loop is
// long enough for the simulator to run it on the second engine, which has its own translated code.
static const uint16_t* code_for(uint32_t result) {
    static uint16_t code[6] __attribute__((aligned(4))) = {
        0x4041, // eors r1, r0
        0x3801, // subs r0, #1
        0xD1FC, // bne code
        0,      // movs r0, #result
        0x4770, // bx lr
    };
    code[3] = (uint16_t)(0x2000 | result);
    return code;
}

static void call(uint32_t address) {
    __asm__ volatile("dsb\nisb" ::: "memory");
    print(((uint32_t(*)(uint32_t))(address | 1))(3000));
}

static void program_flash(uint32_t address, const uint16_t* code) {
    REG(flash + 4) = 0x45670123;
    REG(flash + 4) = 0xCDEF89AB;
#ifdef F4
    REG(flash + 0x10) = 1 << 16 | 1 << 8 | 1 << 3 | 2; // Erases sector 1.
    const uint32_t program = 1 << 8 | 1, lock = 1U << 31, busy = 1 << 16;
#else
    REG(flash + 0x10) = 2;
    REG(flash + 0x14) = address;
    REG(flash + 0x10) = 0x42;
    const uint32_t program = 1, lock = 0x80, busy = 1;
#endif
    for (unsigned n = 0; n < 6; ++n) {
        while (REG(flash + 0x0C) & busy) {
        }
        REG(flash + 0x10) = program;
        HALF(address + 2 * n) = code[n];
    }
    while (REG(flash + 0x0C) & busy) {
    }
    REG(flash + 0x10) = lock;
}

static void copy_by_dma(uint32_t address, const uint16_t* code) {
#ifdef F4
    const uint32_t channel = dma + 0x10, start = 0x5681, done = 1 << 5, clear = dma + 8;
#else
    const uint32_t channel = dma + 0x08, start = 0x4AC1, done = 1 << 1, clear = dma + 4;
#endif
    __asm__ volatile("dsb" ::: "memory");
    REG(channel) = 0;
    REG(clear) = 0x3F;
    REG(channel + 4) = 3;
    REG(channel + 8) = (uint32_t)code;
    REG(channel + 12) = address;
    REG(channel) = start;
    while (!(REG(dma) & done)) {
    }
}

static void replace_code(void) {
    enum { in_flash = 0x08004000, in_ram = 0x20000400 };
    for (uint32_t result = 1; result <= 2; ++result) {
        program_flash(in_flash, code_for(result));
        call(in_flash);
        call(in_flash - 0x08000000);
        copy_by_dma(in_ram, code_for(result));
        call(in_ram);
        call((uint32_t)code_for(result));
    }
#ifndef F0
    REG(0x22000000 + 32 * (in_ram + 6 - 0x20000000)) = 1; // The result becomes 3, by bit-banding.
    call(in_ram);
#endif
}

#ifndef F0
#define STREX_AFTER(between)                                                                       \
    __extension__({                                                                                \
        uint32_t failed;                                                                           \
        __asm__ volatile("ldrex %0, [%1]\n" between "\nstrex %0, %2, [%1]"                         \
                         : "=&r"(failed)                                                           \
                         : "r"(&shared), "r"(1 << 28), "r"(&ICSR)                                  \
                         : "memory");                                                              \
        failed;                                                                                    \
    })

static void store_exclusively(void) {
    print(STREX_AFTER("str %2, [%3]\ndsb\nisb")); // PendSV runs between LDREX and STREX.
    print(STREX_AFTER("svc 0"));
    print(STREX_AFTER("clrex"));
    print(shared);
    print(STREX_AFTER(""));
    print(shared >> 28);
}
#endif

// Like ITM_SendChar() in CMSIS, this sends the character only if the ITM and the port are enabled.
static void trace(unsigned port, char character) {
    if ((REG(0xE0000E80) & 1) != 0 && (REG(0xE0000E00) >> port & 1) != 0) {
        while (REG(0xE0000000 + 4 * port) == 0) {
        }
        *(volatile char*)(0xE0000000 + 4 * port) = character;
    }
}

static void use_the_itm(void) {
    trace(0, 'a');
    REG(0xE0000000) = 'b' | 'c' << 8;
    REG(0xE0000E00) = 2;
    REG(0xE0000000) = 'x';
    trace(1, 'y');
}

__attribute__((noinline)) void set_up_extras(void) {
    REG(0xE000ED94) = 5;          // Enable the MPU.
    REG(0xE000ED14) |= 1 << 8;    // Set BFHFNMIGN.
    REG(0xE000EF34) = 1 << 30;    // Clear ASPEN.
    REG(0xE000ED08) = 0x08000000; // Write VTOR.
    REG(0xE000ED24) = 7 << 16;    // Enabling the fault handlers must not cause a note.
}

int main(void) {
    start_board();
    const char letter = get();
    switch (letter) {
    case 'e':
    case 'E':
        wait_for_pending(letter == 'e');
        break;
    case 'c':
        replace_code();
        break;
#ifndef F0
    case 'x':
        store_exclusively();
        break;
#endif
    case 'i':
        use_the_itm();
        break;
    default:
        set_up_extras();
    }
    return 0;
}
