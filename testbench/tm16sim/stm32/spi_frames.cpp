// This file models the SPI's shift register and pins. A "frame" here is an SPI data frame of 4 to
// 16 bits.

#include "tm16sim/stm32/spi.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim::stm32 {

std::uint32_t spi::current_bit() const {
    const unsigned left = std::min((frame_.edges_left + 1) / 2, frame_bits());
    return bit(has(cr1, lsb_first) ? frame_bits() - left : left - 1);
}

void spi::start_frame() {
    if (frame_.edges_left > 0 || !is_on() ||
        (!only_receives() && to_send_.size() < frame_bytes())) {
        return;
    }
    frame_ = {only_receives() ? 0 : take(to_send_, frame_bytes()), 0, 2 * frame_bits(), in_burst_,
              only_receives() ? controller_ : senders_.front()};
    senders_.erase(senders_.begin(), senders_.end() - static_cast<std::ptrdiff_t>(to_send_.size()));
    if (!has(cr1, cpha) && !only_receives()) {
        data_level_ = (frame_.out & current_bit()) != 0;
    }
    next_edge_.set_in(half_period());
}

void spi::edge() {
    mcu_.clock.set_cause_of_alarm(frame_.starter);
    clock_is_parked_ = false;
    const bool trailing = frame_.edges_left % 2 != 0;
    const bool samples = trailing == has(cr1, cpha);
    if (samples && mcu_.pads.read(signals_[has(cr1, bidi) ? mosi : miso])) {
        frame_.in |= current_bit();
    }
    if (samples && frame_.edges_left <= 2) {
        deliver_frame();
    }
    // The CPU's cycle counts are estimates, and `mcu_.clock` adds up their possible error as
    // "slack", which the timing checks allow for. Within a burst of back-to-back frames, the edges
    // depend only on the SPI's clock and not on the CPU, so the slack is discarded.
    if (std::exchange(in_burst_, true)) {
        mcu_.clock.take_slack();
    }
    if (--frame_.edges_left > 0) {
        data_level_ = samples ? data_level_ : (frame_.out & current_bit()) != 0;
        next_edge_.set_in(half_period());
    } else if (samples) {
        // If CPHA is set, the last edge is in the middle of the last bit. BSY stays set until that
        // bit ends.
        last_bit_.set_in(half_period());
    }
    update();
    in_burst_ = frame_.edges_left > 0;
}

void spi::deliver_frame() {
    if (has(cr1, bidi) && has(cr1, bidi_out)) {
        return;
    }
    if (has(sr, ovr) || received_.size() + frame_bytes() > room()) {
        reg(sr) |= ovr;
    } else {
        put(received_, frame_bytes(), frame_.in);
    }
}

// In receive-only mode, a master receives one frame after another until it is disabled. If the SPI
// has already sampled the first bit of a frame, the manuals promise that it finishes that frame.
// Otherwise they promise nothing. ST's HAL disables the SPI right after the last byte that it
// wants. The next frame has then begun, but its first bit has not been sampled, and the HAL expects
// that frame never to arrive.
//
// This function suspends ("withholds") the current frame if it directly follows another frame, none
// of its bits has been sampled, and the receive interrupt is off. While a frame is withheld, SCK
// keeps its current level. The model does not return SCK to its idle level, because the manuals
// describe no such edge, and the display chip would count it as an extra bit.
void spi::withhold_frame() {
    const unsigned edges_made = 2 * frame_bits() - frame_.edges_left;
    if (frame_.follows_another && edges_made <= (has(cr1, cpha) ? 1U : 0U) && !has(cr2, rxneie)) {
        polls_while_withheld_ = 0;
        clock_is_parked_ = edges_made == 1;
        next_edge_.cancel();
    }
}

void spi::drop_frame() {
    frame_ = {};
    in_burst_ = false;
    polls_while_withheld_.reset();
    next_edge_.cancel();
}

// Called for each read of SR. Some firmware disables the SPI as early as the HAL does (see above),
// but then polls for one more frame. The manuals do not define the outcome. After a few polls, the
// model resumes the withheld frame and gives the user a note.
void spi::count_poll() {
    constexpr unsigned polls_of_a_wait = 6;
    if (polls_while_withheld_ && received_.empty() && ++*polls_while_withheld_ == polls_of_a_wait) {
        polls_while_withheld_.reset();
        // fmt::format() turns {{}} into {}, which note() then replaces with the firmware's source
        // location.
        mcu_.note(fmt::format(
            "The firmware waits at {{}} for an SPI frame, but it disabled {} before the first bit "
            "of that frame. The model delivers the frame, but a real MCU may drop it. After the "
            "previous RXNE, wait one SPI clock before clearing SPE.",
            place().name));
        next_edge_.set_in(half_period());
    }
}

// The manuals do not say what a master's pins do while the SPI is disabled. ST's HAL disables and
// re-enables the SPI within a transaction, and that works on real boards. We therefore assume that
// the pins keep their levels.
void spi::drive_pins() {
    using signal = pins::signal;
    const auto level = [](bool high) { return high ? signal::high : signal::low; };
    if (!has(cr1, mstr)) {
        signals_.fill(has(sr, modf) ? signal::released : signal::unchanged);
    } else {
        const bool selects = is_on() || is_shifting();
        signals_[nss] = !has(cr1, ssm) && has(cr2, ssoe) ? level(!selects) : signal::released;
        signals_[sck] = level(has(cr1, cpol) != (frame_.edges_left % 2 != 0 || clock_is_parked_));
        signals_[miso] = signal::released;
        signals_[mosi] = only_receives() ? signal::released
                         : data_level_   ? level(*data_level_)
                                         : signal::unchanged;
    }
    mcu_.pads.refresh();
}

} // namespace tm16sim::stm32
