#pragma once

#include "tm16sim/i2c/device.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <ctime>
#include <functional>
#include <string>

namespace tm16sim::i2c {

/// A DS1307 or DS3231 real-time clock, as described in Maxim's datasheets. The square-wave output
/// and the DS3231's alarms are not modelled. If the firmware enables either, the user gets a note.
class clock_chip final : public device {
public:
    enum class type { ds1307, ds3231 };

    static constexpr unsigned address = 0x68;

    /// `time` is the date and time at the start of the simulation. `seconds` returns the simulated
    /// time, and `note` receives notes for the user.
    clock_chip(type chosen, const std::tm& time, std::function<double()> seconds,
               std::function<void(const std::string&)> note);

    bool start(unsigned called, bool master_reads) override;
    bool write(std::uint8_t byte) override;
    std::uint8_t read(bool acknowledged) override;

private:
    void store_in_ds3231(std::uint8_t byte);
    /// Advances the time registers to the current simulated time.
    void catch_up();
    void set_time_registers(const std::tm& time);
    void step_pointer();

    bool is_ds3231_;
    std::function<double()> seconds_;
    std::function<void(const std::string&)> note_;
    std::array<std::uint8_t, 64> registers_{};
    double second_began_ = 0; ///< The simulated time at which the current second began.
    std::size_t pointer_ = 0;
    bool pointer_is_next_ = false;
};

} // namespace tm16sim::i2c
