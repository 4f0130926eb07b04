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

/// A timer with its registers, its prescaler and its pins. It sets an alarm for each tick at which
/// something happens, and works out the count in between.
class timer {
public:
    /// Called when a compare output changes at that cycle. It has no level while it leaves the pin
    /// to the port.
    std::function<void(mcu_pin, std::optional<bool>, avr_cycle_count_t)> on_output =
        [](mcu_pin, std::optional<bool>, avr_cycle_count_t) {};
    /// Called when the flag of this interrupt goes from clear to set.
    std::function<void(const avr_int_vector_t&)> on_flag = [](const avr_int_vector_t&) {};

    timer(core& cpu, avr_timer_t& io, power_control& power);

    /// Tells of edges on a port, which may have the pins for the external clock and for capture.
    void levels_changed(const avr_ioport_t& port, unsigned before, unsigned after);
    /// Whether the timer is set up to take its clock from this pin, or to interrupt on its capture.
    bool listens_to(mcu_pin pin) const;
    /// Restarts the prescaler if `control`, a value of GTCCR or SFIOR, has the bit for this
    /// timer's.
    void reset_prescaler(std::uint8_t control);

private:
    /// One tick takes `cycles / ticks` cycles of the CPU. `cycles` is 0 if no prescaler drives it.
    struct rate {
        std::uint64_t cycles = 0;
        std::uint64_t ticks = 1;
    };

    std::vector<avr_io_addr_t> take_registers();
    void take_wide(avr_io_addr_t low, avr_io_addr_t high, std::function<void(unsigned)> store);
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
    avr_cycle_count_t origin_ = 0; ///< When the prescaler started.
    std::uint64_t ticks_ = 0;      ///< The ticks since then that the counter has taken.
    std::optional<avr_cycle_count_t> frozen_at_;
    core::alarm alarm_{cpu_, [this] {
                           catch_up();
                           schedule();
                       }};
};

} // namespace tm16sim::avr
