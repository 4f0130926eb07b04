#include "checks/late_edge_checks.hpp"

#include <utility>

namespace tm16xx::detail {

void late_edge_checks::update(picoseconds time, const serial_levels& driven,
                              const serial_levels& seen) {
    if (!wires_.enabled()) {
        return;
    }
    const bool clk_was_rising = driven_.clk && !seen_.clk;
    const bool dio_was_rising = bit_on(driven_.dio) && !bit_on(seen_.dio);
    const serial_edges made{std::exchange(driven_, driven), driven};
    const serial_edges arrived{std::exchange(seen_, seen), seen};

    clk_released_at_ = made.clk_rose ? time : clk_released_at_;
    dio_moved_at_ = made.dio_changed ? time : dio_moved_at_;
    dio_released_at_ = made.dio_changed && bit_on(driven.dio) ? time : dio_released_at_;
    const auto about_clk = [&](const char* event) {
        report_late_edge(time, "CLK", clk_released_at_, wires_.clk_rise(), event);
    };
    const auto about_dio = [&](const char* event) {
        report_late_edge(time, "DIO", dio_released_at_, wires_.dio_rise(), event);
    };

    if (clk_was_rising && made.clk_fell) {
        about_clk("it was pulled low again, so the chip missed a clock");
    } else if (clk_was_rising && !seen.clk && arrived.dio_changed &&
               dio_moved_at_ > clk_released_at_ && driven.answer == chip_answer::none) {
        about_clk("DIO changed, so the chip missed a start or a stop");
    } else if (arrived.clk_rose && bit_on(driven.dio) && !bit_on(seen.dio) &&
               dio_released_at_ <= clk_released_at_) {
        about_dio("CLK rose, so the chip took a 1 for a 0");
    } else if (dio_was_rising && seen.clk && !arrived.clk_rose && !bit_on(driven.dio)) {
        about_dio("it was pulled low again, so the chip missed a stop and a start");
    } else if (arrived.clk_rose && seen.answer == chip_answer::rising) {
        log_.raise(rule::slow_rise, time, [] {
            return "the chip had released DIO, but the wire was still low at the next rising CLK, "
                   "so a 1 is taken for a 0. Keep CLK low for longer, use a stronger pull-up, or "
                   "remove the display board's capacitor on DIO.";
        });
    }
}

void late_edge_checks::report_late_edge(picoseconds time, const char* wire, picoseconds released_at,
                                        picoseconds needs, const char* event) {
    log_.raise(rule::slow_rise, time, [&] {
        return std::string{wire} + " was released only " + format_time(time - released_at) +
               " before " + event + ". With this board's pull-up and capacitance it takes " +
               format_time(needs) +
               " to rise. Wait longer after each step, use a stronger pull-up, or remove the "
               "display board's capacitors.";
    });
}

} // namespace tm16xx::detail
