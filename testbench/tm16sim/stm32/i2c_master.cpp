#include "tm16sim/stm32/i2c_master.hpp"

#include <fmt/format.h>

#include <utility>

namespace tm16sim::stm32 {

void i2c_master::begin_step(cycles periods, std::function<void()> at_end) {
    if (!std::exchange(has_checked_pins_, true) && !mcu_.pads.has_open_drain_function()) {
        mcu_.note(
            fmt::format("{} starts a transfer at {{}} while no pin has an open-drain alternate "
                        "function, as SCL and SDA need. The transfer works here, but may not "
                        "on a real part.",
                        place().name));
    }
    at_end_ = std::move(at_end);
    step_ends_.set_in(periods * bit_time());
}

} // namespace tm16sim::stm32
