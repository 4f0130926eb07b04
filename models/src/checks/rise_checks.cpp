#include "checks/rise_checks.hpp"

#include "logic/electrical.hpp"
#include "logic/wording.hpp"

namespace tm16xx::detail {

rise_checks::rise_checks(const chip_descriptor& chip, const config& settings, finding_log& log)
    : chip_{chip}, log_{log} {
    if (settings.pacing != pacing::untimed) {
        const input_rises rises{chip, settings.board.value(), chip.electrical.high_share};
        clk_rise_ = rises.clk;
        clk_rise_with_host_pull_up_ = rises.clk_with_host_pull_up;
        dio_rise_ = rises.dio;
    }
}

void rise_checks::update(picoseconds time, const serial_edges& edges, const serial_levels& levels,
                         const frame_progress& frame) {
    const bool writing = frame.open && !frame.reading;
    // DIO is not checked while `host_pull_up` is set, because its rise time is then unknown. The
    // flag can stand for the host's internal pull-up, but also for an output that drives DIO high
    // through a resistor of unknown value.
    const bool dio_is_released = levels.dio == dio_level::released && !levels.host_pull_up;
    if (edges.dio_changed && writing && levels.dio != dio_level::released && !edges.clk_fell) {
        check_clock(time, chip_.limits.data_hold, "DIO changed");
    }
    if (edges.dio_changed || !dio_is_released) {
        dio_released_at_ = dio_is_released ? time : never;
    }
    if (edges.clk_fell) {
        check_clock(time, chip_.limits.clk_pulse, "it was pulled low again");
    }
    if (!levels.clk || levels.clk_by == clk_source::driven) {
        clk_released_at_ = never;
    } else if (edges.clk_rose && frame.open && !edges.stb_rose && clk_rise_) {
        clk_released_at_ = time;
        clk_needs_ =
            levels.clk_by == clk_source::both_pull_ups ? clk_rise_with_host_pull_up_ : *clk_rise_;
    }
    if (edges.clk_rose && writing && !edges.stb_rose) {
        check_data(time);
    }
    if (edges.stb_rose) {
        check_clock(time, chip_.limits.clk_to_stb, "STB rose");
        clk_released_at_ = never;
    }
}

void rise_checks::check_clock(picoseconds time, picoseconds limit, const char* event) {
    if (clk_released_at_ == never || time - clk_released_at_ >= clk_needs_ + limit) {
        return;
    }
    log_.raise(rule::slow_rise, time, [&] {
        return "CLK was released for only " + format_time(time - clk_released_at_) + " before " +
               event + "; with this board's pull-up and capacitance it takes " +
               format_time(clk_needs_) + " to rise, and " + the(chip_) + " then needs " +
               format_time(limit) +
               " more. Wait longer after releasing CLK, drive it high, or use a stronger pull-up.";
    });
}

// If CLK also rises slowly, the chip samples later, which gives DIO more time to rise.
void rise_checks::check_data(picoseconds time) {
    const picoseconds sampled = time + (clk_released_at_ != never ? clk_needs_ : picoseconds{});
    if (!dio_rise_ || dio_released_at_ == never ||
        sampled - dio_released_at_ >= *dio_rise_ + chip_.limits.data_setup) {
        return;
    }
    log_.raise(rule::slow_rise, time, [&] {
        return "the host released DIO only " + format_time(sampled - dio_released_at_) +
               " before CLK rose, so a 1 may be taken for a 0; with this board's pull-up and "
               "capacitance DIO takes " +
               format_time(*dio_rise_) + " to rise, and " + the(chip_) + " then needs " +
               format_time(chip_.limits.data_setup) +
               " more. Wait longer before raising CLK, drive DIO high, or use a stronger pull-up.";
    });
}

} // namespace tm16xx::detail
