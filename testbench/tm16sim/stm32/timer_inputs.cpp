// This file models a timer's input pins, which serve input capture and the encoder modes.

#include "tm16sim/stm32/timer.hpp"

#include <utility>

namespace tm16sim::stm32 {

void general_timer::connect_channels() {
    for (const pins::signal& input : inputs_) {
        mcu_.pads.listen(input, nullptr);
    }
    for (unsigned n = 0; n < kind_.channels; ++n) {
        if (!captures(n)) {
            edges_seen_.at(n) = 0;
            note_gap(ccer, {reg(ccer) & bit(4 * n), "CCxE", "a timer's output on its pin"});
        } else if (!has_pins_ || field(mode_of(n), 1, 0) == 3) {
            note_gap(ccer, {bit(4 * n), "CCxE", "capturing from this input"});
        } else {
            note_gap(ccmr1 + n / 2 * 4, {(mode_of(n) & bits(7, 4)) << 8 * (n % 2), "ICxF",
                                         "filtering a timer's input"});
            listen_to(input_of(n));
        }
    }
    if (is_encoder() && has_pins_) {
        listen_to(0);
        listen_to(1);
    } else if (is_encoder()) {
        note_gap(smcr, {bits(1, 0), "SMS", "an encoder on this timer's pins"});
    }
}

void general_timer::listen_to(unsigned input) {
    mcu_.pads.listen(inputs_.at(input), [this, input](bool level) { queue(input, level); });
}

void general_timer::queue(unsigned input, bool level) {
    if (is_clocked()) {
        edges_.push_back({input, level, mcu_.pads.peek(inputs_.at(input ^ 1U))});
        sampling_.set_after_input(0);
    }
}

void general_timer::take_edges() {
    catch_up();
    for (const auto& [input, rose, neighbour_is_high] : std::exchange(edges_, {})) {
        if (is_encoder() && input < 2 && has(smcr, bit(input))) {
            const bool is_inverted = has(ccer, bit(1)) != has(ccer, bit(5));
            counter_.counts_down = ((rose == neighbour_is_high) == (input == 0)) != is_inverted;
            counter_.advance(1);
        }
        for (unsigned n = 0; n < kind_.channels; ++n) {
            const bool falling = has(ccer, bit(4 * n + 1));
            const bool both = falling && has(ccer, bit(4 * n + 3)) && !mcu_.is(series_f1());
            if (captures(n) && input_of(n) == input && (both || rose != falling) &&
                ++edges_seen_.at(n) % bit(field(mode_of(n), 3, 2)) == 0) {
                capture(n);
            }
        }
    }
    update();
}

// If the channel's flag is still set from the previous capture, the overcapture flag is set too.
void general_timer::capture(unsigned n) {
    reg(ccr1 + 4 * n) = counter_.count;
    counter_.flags |= (counter_.flags & bit(n + 1)) << 8U | bit(n + 1);
}

} // namespace tm16sim::stm32
