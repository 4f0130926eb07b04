#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/avr/corrections/power.hpp"
#include "tm16sim/avr/corrections/timer_counter.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <avr_timer.h>

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace tm16sim::avr {

/// Models an AVR timer with its registers, prescaler and pins. The timer does not simulate every
/// tick. It sets an alarm for the next tick at which something happens, and computes the count on
/// demand.
class timer {
public:
    /// Called when a compare output changes, with the pin, the new logic level and the cycle. The
    /// level is empty when the timer gives control of the pin back to the port.
    std::function<void(mcu_pin, std::optional<bool>, avr_cycle_count_t)> on_output =
        [](mcu_pin, std::optional<bool>, avr_cycle_count_t) {};
    /// Called when the flag of this interrupt goes from clear to set.
    std::function<void(const avr_int_vector_t&)> on_flag = [](const avr_int_vector_t&) {};

    timer(core& cpu, avr_timer_t& io, power_control& power);

    /// Call this when a port's pins change. They may include the timer's clock or input capture
    /// pin.
    void levels_changed(const avr_ioport_t& port, unsigned before, unsigned after);
    /// Returns whether the timer reacts to this pin. It does if the pin is its selected clock
    /// source, or is its input capture pin while the capture interrupt is enabled.
    bool listens_to(mcu_pin pin) const;
    /// Restarts the prescaler if its reset bit is set in `control`, which is a value of GTCCR or
    /// SFIOR.
    void reset_prescaler(std::uint8_t control);

private:
    /// The timer's speed. One tick takes `cycles / ticks` CPU cycles. `cycles` is 0 if the timer is
    /// stopped or is clocked from a pin.
    struct rate {
        std::uint64_t cycles = 0;
        std::uint64_t ticks = 1;
    };

    std::vector<avr_io_addr_t> intercept_registers();
    void intercept_wide_writes(avr_io_addr_t low, avr_io_addr_t high,
                               std::function<void(unsigned)> store);
    std::uint8_t read_wide(unsigned value);
    void write_control(avr_io_addr_t address, std::uint8_t value);
    void reset();

    bool is_high_speed_kind() const;
    unsigned clock_select() const;
    rate chosen_rate() const;
    timer_counter::mode chosen_mode() const;
    avr_regbit_t force_bit(std::size_t channel) const;
    bool runs_in(bool powered, sleep_mode mode) const;
    void set_clocked(bool clocked);

    void catch_up();
    void schedule();
    avr_cycle_count_t cycle_of(std::uint64_t tick) const;
    void tick(avr_cycle_count_t cycle);
    void raise(avr_int_vector_t& vector);
    void update_outputs(avr_cycle_count_t cycle);

    core& cpu_;
    avr_timer_t& io_;
    std::size_t channel_count_;
    timer_counter counter_;
    std::array<std::optional<bool>, timer_counter::most_channels> outputs_{};
    std::uint8_t high_byte_ = 0; ///< The TEMP register, through which 16-bit values pass.

    rate rate_;
    avr_cycle_count_t origin_ = 0; ///< The cycle at which the prescaler started.
    std::uint64_t ticks_ = 0;      ///< The number of ticks that have been counted since `origin_`.
    std::optional<avr_cycle_count_t> frozen_at_;
    core::alarm alarm_{cpu_, [this] {
                           catch_up();
                           schedule();
                       }};
};

} // namespace tm16sim::avr
