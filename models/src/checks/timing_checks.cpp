#include "checks/timing_checks.hpp"

#include "logic/wording.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace tm16xx::detail {

timing_checks::timing_checks(const chip_descriptor& chip, const config& settings, finding_log& log)
    : chip_{chip}, log_{log}, sample_period_{settings.sample_period.value_or(picoseconds{})},
      timed_{settings.pacing != pacing::untimed},
      margins_{{{rule::clk_pulse_width, chip.limits.clk_pulse, {}},
                {rule::clk_frequency, chip.limits.clk_period, {}},
                {rule::stb_pulse_width, chip.limits.stb_pulse, {}},
                {rule::data_setup, chip.limits.data_setup, {}},
                {rule::data_hold, chip.limits.data_hold, {}},
                {rule::clk_to_stb, chip.limits.clk_to_stb, {}},
                {rule::read_wait, chip.limits.read_wait, {}}}} {}

void timing_checks::stb_fell(picoseconds time) {
    measure(rule::stb_pulse_width, stb_rise_, time, "of STB high between two transactions");
}

void timing_checks::stb_rose(picoseconds time) {
    measure(rule::clk_to_stb, clk_rise_, time, "from the last rising CLK to rising STB");
    stb_rise_ = at(time);
    clk_fall_ = clk_rise_ = read_command_ = {};
}

void timing_checks::start_or_stop(picoseconds time, bool start) {
    check({rule::bad_start_stop, chip_.limits.start_stop, {}}, clk_rise_, time,
          start ? "from rising CLK to a start condition" : "from rising CLK to a stop condition");
    forget_edges();
    start_ = start ? at(time) : edge{};
}

void timing_checks::clk_fell(picoseconds time) {
    if (start_.time != never) {
        check({rule::bad_start_stop, chip_.limits.start_stop, {}}, std::exchange(start_, {}), time,
              "from a start condition to falling CLK");
    }
    measure(rule::clk_pulse_width, clk_rise_, time, "of CLK high");
    measure(rule::read_wait, std::exchange(read_command_, {}), time,
            "from the read command to the first falling CLK");
    clk_fall_ = at(time);
}

void timing_checks::clk_rose(picoseconds time, bool host_writes, bool in_key_byte) {
    measure(rule::clk_pulse_width, clk_fall_, time, "of CLK low");
    measure(rule::clk_frequency, clk_rise_, time, "from one rising CLK to the next");
    if (in_key_byte && time - clk_rise_.time >= chip_.limits.clk_period) {
        check({rule::clk_frequency, chip_.limits.read_clk_period, {}}, clk_rise_, time,
              "from one rising CLK to the next in a key byte");
    }
    if (host_writes) {
        measure(rule::data_setup, dio_change_, time, "from a change of DIO to rising CLK");
    }
    skip_to_last_rise(time, host_writes);
}

void timing_checks::dio_changed(picoseconds time) {
    measure(rule::data_hold, std::exchange(written_bit_, {}), time,
            "from rising CLK to a change of DIO");
    dio_change_ = at(time);
}

bool timing_checks::cannot_affect_margins(picoseconds low, picoseconds high) const {
    const auto harmless = [&](rule id, picoseconds value) {
        const timing_margin& margin = margins_[static_cast<std::size_t>(id)];
        return !timed_ || (value >= margin.limit && margin.worst && value >= *margin.worst);
    };
    return harmless(rule::clk_pulse_width, std::min(low, high)) &&
           harmless(rule::clk_frequency, low + high) && harmless(rule::data_setup, low) &&
           harmless(rule::data_hold, high);
}

void timing_checks::skip_to_last_rise(picoseconds time, bool host_writes) {
    clk_rise_ = at(time);
    written_bit_ = host_writes ? at(time) : edge{};
    dio_change_ = {};
}

void timing_checks::forget_edges() {
    stb_rise_ = clk_fall_ = clk_rise_ = dio_change_ = written_bit_ = read_command_ = start_ = {};
}

std::vector<timing_margin> timing_checks::margins() const {
    std::vector<timing_margin> applying;
    std::copy_if(margins_.begin(), margins_.end(), std::back_inserter(applying),
                 [this](const timing_margin& margin) {
                     return !chip_.link.two_wire || margin.limit > picoseconds{};
                 });
    return applying;
}

inline void timing_checks::measure(rule id, edge since, picoseconds time, const char* what) {
    if (since.time == never || !timed_) {
        return;
    }
    const picoseconds value = time - since.time;
    timing_margin& margin = margins_[static_cast<std::size_t>(id)];
    if (!margin.worst || value < *margin.worst) {
        margin.worst = value;
        margin.worst_at = time;
    }
    if (value < margin.limit) {
        check(margin, since, time, what);
    }
}

void timing_checks::check(const timing_margin& margin, edge since, picoseconds time,
                          const char* what) {
    if (since.time == never || !timed_) {
        return;
    }
    // In a capture, the true interval can exceed the measured one by just under one sample period.
    // The limit counts as violated only if even that longer interval would be too short.
    const picoseconds value = time - since.time;
    if (value < margin.limit && value + sample_period_ <= margin.limit) {
        report(margin, time, {value, value + slack_ - since.slack}, what);
    }
}

void timing_checks::report(const timing_margin& margin, picoseconds time, span taken,
                           const char* what) {
    const rule id = margin.rule;
    const auto fault = [&] {
        return format_time(taken.usual) + " " + what + "; " + the(chip_) + " needs " +
               format_time(margin.limit) + ". " +
               (host_ == host_kind::pins ? pin_advice(id) : controller_advice(id));
    };
    if (taken.slowest < margin.limit) {
        log_.raise(id, time, fault);
    } else {
        log_.suspect(id, time, [&] {
            return fault() +
                   " The CPU's timing is an estimate: on real hardware, the interval could be as "
                   "long as " +
                   format_time(taken.slowest) + ", which would meet the limit.";
        });
    }
}

// Returns the advice for a host that uses a serial controller, such as SPI. A controller waits half
// a clock period after a byte's last rising CLK edge. Lowering the clock frequency therefore also
// lengthens the pause before the next byte, or before STB rises.
std::string timing_checks::controller_advice(rule id) const {
    const timing_limits& limits = chip_.limits;
    const auto fastest = [&](picoseconds half_period) {
        const picoseconds period = std::max(
            {2 * half_period, 2 * limits.clk_pulse, limits.clk_period, limits.read_clk_period});
        return std::to_string(std::chrono::milliseconds{1} / period) + " kHz or less.";
    };
    switch (id) {
    case rule::stb_pulse_width:
        return "Keep chip select high for longer between transactions.";
    case rule::clk_to_stb:
        return "Raise chip select later, or lower the clock to " + fastest(limits.clk_to_stb);
    case rule::read_wait:
        return "Pause after sending 0x42, or lower the clock to " + fastest(limits.read_wait);
    default:
        return "Lower the clock to " + fastest({});
    }
}

std::string timing_checks::pin_advice(rule id) {
    switch (id) {
    case rule::clk_pulse_width:
        return "Add a delay after each CLK edge. With hardware SPI, lower the clock.";
    case rule::clk_frequency:
        return "Slow the serial clock down.";
    case rule::stb_pulse_width:
        return "Add a delay after raising STB.";
    case rule::bad_start_stop:
        return "In a start or stop condition, add a delay both before and after you change DIO.";
    case rule::data_setup:
        return "Set DIO while CLK is low, and wait before raising CLK.";
    case rule::data_hold:
        return "Change DIO only after CLK has fallen.";
    case rule::clk_to_stb:
        return "Add a delay before raising STB.";
    default:
        return "Add a delay after sending 0x42.";
    }
}

} // namespace tm16xx::detail
