// A kitchen timer on the first four digits of a TM1628. It counts down from 03.00, dims when it is
// left alone, and blinks at zero.
//
//   K1/KS1  pause or go on      K1/KS2  a minute more      K1/KS3  a minute less

#include "panel.h"
#include "soc.h"

#include <stdbool.h>

enum {
    tick_us = 10000,
    second = 1000000 / tick_us,
    minute = 60 * second,
    longest = 100 * minute - second,
    dim_after = 2 * second,
};

enum { key_pause = 1 << 0, key_more = 1 << 3, key_less = 1 << 8 };

enum {
    mode_7_grids = 0x03,
    display_off = 0x80,
    display_dim = 0x8A,    // 4/16
    display_bright = 0x8F, // 14/16
};

// Times are in ticks.
struct timer {
    uint32_t left;
    uint32_t untouched; // Since the last key press or the alarm.
    bool paused;
};

// The keys that have gone down. A key must read the same twice running, which hides its bounce.
static uint32_t new_presses(void) {
    static uint32_t previous;
    static uint32_t held;
    const uint32_t keys = panel_read_keys();
    const uint32_t pressed = keys & previous & ~held;
    held = (held | pressed) & (keys | previous);
    previous = keys;
    return pressed;
}

static void set_time_left(struct timer* timer, uint32_t left) {
    if (left == 0 && timer->left != 0) {
        soc_print("time is up\n");
        timer->untouched = 0;
    }
    timer->left = left < longest ? left : longest;
}

static void answer_keys(struct timer* timer, uint32_t keys) {
    if (keys != 0) {
        timer->untouched = 0;
    }
    if (keys & key_pause) {
        timer->paused = !timer->paused;
        soc_print(timer->paused ? "paused\n" : "running\n");
    }
    if (keys & key_more) {
        soc_print("a minute more\n");
        set_time_left(timer, timer->left + minute);
    }
    if (keys & key_less) {
        soc_print("a minute less\n");
        set_time_left(timer, timer->left > minute ? timer->left - minute : 0);
    }
}

static uint8_t display_control(const struct timer* timer) {
    if (timer->left == 0) {
        return timer->untouched % second < second / 2 ? display_bright : display_off;
    }
    return timer->untouched < dim_after ? display_bright : display_dim;
}

// All of it is sent on every tick, so that the display recovers from a glitch on the wires.
static void show(const struct timer* timer) {
    static const uint8_t numerals[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    const uint8_t point = 0x80;
    const uint32_t seconds = (timer->left + second - 1) / second;
    const uint16_t grids[panel_grids] = {
        numerals[seconds / 600],
        numerals[seconds / 60 % 10] | point,
        numerals[seconds % 60 / 10],
        numerals[seconds % 10],
    };
    panel_command(mode_7_grids);
    panel_write(grids);
    panel_command(display_control(timer));
}

int main(void) {
    struct timer timer = {.left = 3 * minute};
    soc_print("kitchen timer\n");
    panel_start();
    for (uint32_t next_tick = tick_us;; next_tick += tick_us) {
        show(&timer);
        answer_keys(&timer, new_presses());
        soc_sleep_until_us(next_tick);
        ++timer.untouched;
        if (!timer.paused && timer.left > 0) {
            set_time_left(&timer, timer.left - 1);
        }
    }
}
