#include "logic/slow_wires.hpp"

namespace tm16xx::detail {

// No delay is added to a capture, because a capture already shows when each wire became high.
slow_wires::slow_wires(const chip_descriptor& chip, const config& settings)
    : rises_{chip, settings.board ? *settings.board : board{}, switching_share},
      enabled_{(rises_.clk || rises_.dio) && settings.pacing != pacing::untimed &&
               !settings.sample_period} {}

serial_levels slow_wires::pass(picoseconds time, serial_levels driven) {
    time_ = time;
    if (!driven.clk) {
        clk_high_at_ = never;
    } else if (driven.clk_by == clk_source::driven || !rises_.clk) {
        clk_high_at_ = std::min(clk_high_at_, time);
    } else if (clk_high_at_ == never) {
        clk_rise_ =
            driven.clk_by == clk_source::both_pull_ups ? rises_.clk_with_host_pull_up : *rises_.clk;
        clk_high_at_ = time + clk_rise_;
    }

    // If the chip is the one that releases DIO, no rise time is added here. The chip's output delay
    // (dio_delays) already includes the rise time.
    if (!bit_on(driven.dio)) {
        dio_high_at_ = never;
    } else if (driven.dio == dio_level::high || chip_was_pulling_ || !rises_.dio) {
        dio_high_at_ = std::min(dio_high_at_, time);
    } else if (dio_high_at_ == never) {
        dio_rise_ = driven.host_pull_up ? rises_.dio_with_host_pull_up : *rises_.dio;
        dio_high_at_ = time + dio_rise_;
    }
    chip_was_pulling_ = driven.answer == chip_answer::low || driven.answer == chip_answer::rising;

    serial_levels seen = driven;
    seen.clk = clk_high_at_ <= time;
    seen.dio = dio_is_rising(time) ? dio_level::low : driven.dio;
    return seen;
}

} // namespace tm16xx::detail
