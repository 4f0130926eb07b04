#pragma once

#include "tm16sim/avr/corrections/corrections.hpp"

#include <array>
#include <ctime>

namespace tm16sim::avr {

/// A DS1307 or DS3231, after Maxim's datasheets. simavr's own DS1338 wakes 65,536 times a second,
/// and its library needs OpenGL. Left out: the DS3231's alarms, and the square wave.
class clock_chip final : public i2c_target {
public:
    /// `setting` is --i2c: the chip's name, and optionally "=" and a time. Throws user_error.
    /// `seconds` gives the simulated time.
    clock_chip(std::string_view setting, std::function<double()> seconds);

    bool select(unsigned address) override;
    void write(std::uint8_t byte) override;
    std::uint8_t read() override;

private:
    void catch_up();
    void show(const std::tm& time);
    void step_pointer();

    std::function<double()> seconds_;
    bool is_ds3231_ = false;
    std::array<std::uint8_t, 64> registers_{};
    double second_began_ = 0; ///< The one that the registers show.
    std::size_t pointer_ = 0;
    bool pointer_is_next_ = false;
};

} // namespace tm16sim::avr
