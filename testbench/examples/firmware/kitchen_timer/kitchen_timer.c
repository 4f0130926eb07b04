// A kitchen timer on the first four digits of a TM1628. It counts down from three minutes, dims
// the display when no key has been pressed for two seconds, and blinks when it reaches zero.
//
// A key is named after the two pins of the chip that it connects:
//
//   K1/KS1  pauses or resumes the countdown
//   K1/KS2  adds a minute
//   K1/KS3  subtracts a minute

#include "panel.h"
#include "soc.h"

#include <stdbool.h>

// The main loop runs once per tick. The constants after tick_us are numbers of ticks.
enum {
    tick_us = 10000,
    second = 1000000 / tick_us,
    minute = 60 * second,
    longest = 100 * minute - second,
    dim_after = 2 * second,
};

// The bit of each key in the result of panel_read_keys().
enum { key_pause = 1 << 0, key_more = 1 << 3, key_less = 1 << 8 };

// Command bytes of the TM1628.
enum {
    mode_7_grids = 0x03,
    display_off = 0x80,
    display_dim = 0x8A,    // Turns the display on with a duty of 4/16.
    display_bright = 0x8F, // Turns the display on with a duty of 14/16, the highest.
};

// The state of the countdown.
struct timer {
    uint32_t left;      // The number of ticks until the alarm.
    uint32_t untouched; // The number of ticks since the last key press, or since the alarm began.
    bool paused;
};

// Returns the keys that have been pressed since the previous call. To debounce the keys, a press or
// a release counts only when two consecutive reads agree.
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

// Returns the command that makes the display bright, dim or dark.
static uint8_t display_control(const struct timer* timer) {
    if (timer->left == 0) {
        return timer->untouched % second < second / 2 ? display_bright : display_off;
    }
    return timer->untouched < dim_after ? display_bright : display_dim;
}

// Sends the display mode, the digits and the brightness. All three are sent on every tick, even if
// they have not changed, so that the display recovers from a glitch on the wires.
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
