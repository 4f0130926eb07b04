// Runs many loops in an order that depends on a seed, while a timer interrupt (the tick) fires at
// varying intervals. The loops wait, count or compute, or only appear to do so. The firmware
// outputs each loop's result, and the address at which each tick interrupted it.

#include "machine.h"

static const volatile uint32_t seed = 0x5EED5EED; // The test patches this value in the image.
static volatile uint32_t ticks;
static volatile uint32_t rounds;
static uint32_t table[64];

static uint32_t mixed(uint32_t value) {
    value ^= value << 13U;
    value ^= value >> 17U;
    return value ^ value << 5U;
}

static void on_tick(uint32_t pc) {
    static uint32_t state;
    state = mixed(state + seed + pc);
    set_tick(state % 16384);
    ++ticks;
    table[state % 64] = state;
    show_word(pc);
}

__attribute__((noinline)) static uint32_t get_tick(void) {
    return ticks;
}

static uint32_t wait_for_ticks(uint32_t choice) {
    const uint32_t start = get_tick();
    while (get_tick() - start <= choice % 2) {
    }
    return 0;
}

static uint32_t wait_and_restore(uint32_t choice) {
    for (const uint32_t start = ticks; ticks == start;) {
        rounds = choice;
        rounds = 0;
    }
    return rounds;
}

static uint32_t count_in_a_register(uint32_t count) {
    for (const uint32_t start = ticks; ticks == start;) {
        count += 3;
    }
    return count;
}

// Only memory changes from one iteration to the next. Every register keeps its value.
static uint32_t count_in_memory(uint32_t choice) {
    rounds = choice;
    for (const uint32_t start = ticks; ticks == start;) {
        uint32_t count = rounds + 1;
        rounds = count;
        __asm__ volatile("sub %0, %0, %0" : "+r"(count) : : "cc");
    }
    return rounds;
}

// The loop discards the low bits of what it reads, so it sees the same value for many iterations.
static uint32_t wait_for_a_device(uint32_t choice) {
    const uint32_t start = *COUNTER / 128;
    for (uint32_t seen = start; seen == start;) {
        seen = *COUNTER / 128;
        __asm__ volatile("" : "+r"(seen));
    }
    return choice;
}

static uint32_t sum_up(uint32_t crc) {
    for (uint32_t n = crc % 200; n != 0; --n) {
        crc ^= ((const volatile uint32_t*)table)[n % 64];
        for (unsigned bit = 0; bit < 8; ++bit) {
            crc = (crc & 1U) != 0 ? crc >> 1U ^ 0xEDB88320U : crc >> 1U;
        }
    }
    return crc;
}

static uint32_t branch_and_divide(uint32_t value) {
    for (uint32_t n = value % 300; n != 0; --n) {
        value = mixed(value) + get_tick();
        if (value % 8 == 0) {
            value += value / (n + 1);
        } else if ((int32_t)value < 0) {
            value = value * n + ((const volatile uint32_t*)table)[value % 64];
        }
    }
    return value;
}

// The same load instruction reads memory for many iterations, and then reads a device.
static uint32_t wander_into_a_device(uint32_t choice) {
    const volatile uint32_t* const places[] = {table, COUNTER};
    uint32_t sum = 0;
    for (uint32_t n = 0; n < 1000; ++n) {
        sum = 3 * sum + *places[n == choice % 1000];
    }
    return sum;
}

static uint32_t rewrite_code(uint32_t choice) {
    static volatile uint32_t code[2];
    write_countdown(code, 1 + choice % 4);
    return ((uint32_t(*)(uint32_t))((uintptr_t)code + code_mark))(2400);
}

// Defines a loop whose counter starts near a value at which its type wraps or changes sign.
#define COUNT_WITH(name, type, near)                                                               \
    static uint32_t name(uint32_t choice) {                                                        \
        type count = (type)((near) * (choice % 3) - choice % 200);                                 \
        const type end = (type)(count + (type)(choice >> 12U & 511U));                             \
        uint32_t negative = 0;                                                                     \
        for (; count != end; count = (type)((uint64_t)count + 1)) {                                \
            __asm__ volatile("nop");                                                               \
            if (count <= 0) {                                                                      \
                __asm__ volatile("" : "+r"(negative));                                             \
                negative += 3;                                                                     \
            }                                                                                      \
        }                                                                                          \
        return negative + (uint32_t)count;                                                         \
    }
COUNT_WITH(count_bytes, volatile int8_t, 0x80U)
COUNT_WITH(count_halfwords, uint16_t, 0x8000U)
COUNT_WITH(count_signed_halfwords, volatile int16_t, 0x8000U)
COUNT_WITH(count_words, int32_t, 0x80000000U)
COUNT_WITH(count_double_words, uint64_t, 0x80000000ULL)

__attribute__((noinline)) static void delay(uint32_t count) {
    while (count-- != 0) {
        __asm__ volatile("nop");
    }
}

// The length of the inner loop is constant, grows slowly, or jumps.
static uint32_t count_in_nested_loops(uint32_t choice) {
    const uint32_t shift = choice % 3 * 4;
    for (rounds = 0; rounds < 40; ++rounds) {
        delay((choice >> 12U & 31U) + (rounds >> shift));
    }
    return rounds;
}

// The inner loop's counter is never reset, and changes sign in one iteration of the outer loop.
static uint32_t count_on_through_nested_loops(uint32_t choice) {
    volatile int32_t count = -(int32_t)(choice % 700);
    uint32_t negative = 0;
    for (volatile uint32_t outer = 0; outer < 30; ++outer) {
        for (volatile uint32_t inner = 0; inner < 24; ++inner) {
            if (++count < 0) {
                __asm__ volatile("" : "+r"(negative));
                ++negative;
            }
        }
    }
    return negative;
}

// These loops appear to count for many iterations, until a carry reaches the bits that are tested.
static uint32_t count_until_a_carry(uint32_t choice) {
    static volatile union {
        uint32_t whole;
        uint8_t bytes[4];
    } count;
    for (count.whole = choice % 200; count.bytes[1] == 0; ++count.whole) {
    }
    while ((count.whole ^ choice) % 256 != 0) {
        count.whole += 3;
    }
    while (count.whole >> 9U < 3) {
        ++count.whole;
    }
    return count.whole;
}

// This loop computes and stores. One store goes to a device, so the shortcut must undo the others.
static uint32_t scatter(uint32_t value) {
    static volatile uint8_t bytes[32];
    volatile uint32_t* const places[] = {&rounds, HARMLESS};
    for (uint32_t n = 0, last = value % 512; n < 400; ++n) {
        value = mixed(value) + bytes[value % 32];
        bytes[value >> 27U] += (uint8_t)n;
        *places[n == last] = 0;
    }
    return value;
}

int main(void) {
    static uint32_t (*const loops[])(uint32_t) = {
        wait_for_ticks,        wait_and_restore,
        count_in_a_register,   count_in_memory,
        wait_for_a_device,     sum_up,
        branch_and_divide,     wander_into_a_device,
        rewrite_code,          count_bytes,
        count_halfwords,       count_signed_halfwords,
        count_words,           count_double_words,
        count_in_nested_loops, count_on_through_nested_loops,
        count_until_a_carry,   scatter};
    start_machine(seed);
    for (uint32_t state = mixed(seed + 1);; state = mixed(state)) {
        show_word(loops[(state >> 8U) % (sizeof loops / sizeof loops[0])](state));
    }
}
