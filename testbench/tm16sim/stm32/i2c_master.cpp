#include "tm16sim/stm32/i2c_master.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <utility>

namespace tm16sim::stm32 {

void i2c_master::check_setup() {
    const auto note = [this](const char* mistake) {
        mcu_.note(fmt::format("{} starts a transaction at {{}} while {}. The transaction works in "
                              "the model, but may fail on a real MCU.",
                              place().name, mistake));
    };
    if (!mcu_.pads.has_open_drain_function()) {
        note("no pin has an open-drain alternate function, which SCL and SDA need");
    }
    if (!has_legal_timing()) {
        note(mcu_.is(series_f0()) ? "SCLL and SCLH in TIMINGR are both 0"
                                  : "CCR or the FREQ field of CR2 is below the manual's minimum");
    }
}

void i2c_master::begin_step(cycles periods, std::function<void()> at_end) {
    if (!std::exchange(has_checked_setup_, true)) {
        check_setup();
    }
    at_end_ = std::move(at_end);
    starter_ = mcu_.cpu.path_of_cause();
    step_ends_.set_in(periods * bit_time());
}

void i2c_master::end_step() {
    mcu_.clock.set_cause_of_alarm(starter_);
    mcu_.i2c_bus.clock_period = std::min<std::chrono::nanoseconds>(
        std::chrono::floor<std::chrono::nanoseconds>(clock_.duration_of(bit_time())),
        std::chrono::seconds{1});
    at_end_();
    update();
}

} // namespace tm16sim::stm32
