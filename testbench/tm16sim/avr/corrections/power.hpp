#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/avr/corrections/note_list.hpp"

#include <functional>
#include <string>
#include <vector>

namespace tm16sim::avr {

/// The sleep modes, ordered from the fewest to the most clocks stopped. Standby is treated as
/// power-down, and extended standby as power-save.
enum class sleep_mode { awake, idle, adc_noise_reduction, power_save, power_down };

/// Tells the peripherals whether they have a clock. This depends on the power reduction registers
/// (PRR) and on the sleep mode, both of which simavr ignores.
class power_control {
public:
    /// A peripheral's callback. `powered` is false while the peripheral's bit in PRR is set.
    using listener = std::function<void(bool powered, sleep_mode mode)>;

    power_control(core& cpu, note_list& notes);

    /// Adds a peripheral, such as "Timer1". While PRR shuts the peripheral down, writes to its
    /// `registers` are ignored. Call this after the peripheral has intercepted these registers.
    void add(const std::string& name, const std::vector<avr_io_addr_t>& registers,
             listener on_change = {});

    void set_mode(sleep_mode mode);

private:
    struct peripheral {
        avr_regbit_t shut_down;
        listener on_change;
    };

    void tell_peripherals() const;

    core& cpu_;
    note_list& notes_;
    sleep_mode mode_ = sleep_mode::awake;
    std::vector<peripheral> peripherals_;
};

} // namespace tm16sim::avr
