#pragma once

#include "tm16sim/avr/corrections/corrections.hpp"
#include "tm16sim/avr/debug_target.hpp"
#include "tm16sim/avr/pins.hpp"
#include "tm16sim/avr/spi_master.hpp"
#include "tm16sim/avr/wait_finder.hpp"
#include "tm16sim/cpu/outside.hpp"
#include "tm16sim/cpu/panel_adapter.hpp"

#include <tm16xx/kernel.hpp>

#include <avr_ioport.h>
#include <avr_spi.h>

#include <array>
#include <deque>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::avr {

/// An AVR inside SystemC. It runs up to a millisecond ahead of the kernel. It meets the kernel
/// where it reads a wired pin that may have changed or sends a character, and, if it has to keep in
/// step, where it changes a wired pin.
///
/// Left out: interrupts from wired inputs, SPI slave mode and its SS pin, and the features that
/// corrections/gaps.cpp lists. Each of them gives a note.
class mcu : public sc_core::sc_module {
public:
    /// Each is called at the simulated time at which the thing happens.
    std::function<void(char)> on_uart = [](char) {};
    std::function<void()> on_stop = [] {}; ///< The firmware will do nothing more.
    std::function<void(const std::string&)> on_crash = [](const std::string& cause) {
        throw std::runtime_error{cause};
    };

    /// Called when a wired pin has changed, with how far the MCU is then ahead of the kernel.
    std::function<void(const sc_core::sc_time&)> on_wired_change = [](const sc_core::sc_time&) {};
    /// Returns the level on a wired pin that is an input, this far ahead of the kernel.
    std::function<bool(pin, const sc_core::sc_time&)> wired_level;

    /// Throws user_error as `core` does.
    mcu(const sc_core::sc_module_name& name, firmware_image firmware, const std::string& part,
        std::uint32_t clock_hz, bool boot_loader = false);

    /// Throws a user_error that holds only the cause if the part has no such pin.
    void require(pin place) const;

    /// Call these before the simulation starts. They throw as require() does.
    /// A change of a pin that `frames` the traffic, as STB does, may set off events outside.
    void wire(pin place, bool frames = false);
    void connect(outside& world);
    i2c::bus& i2c_bus();
    /// Makes one UART, such as "USART1", the only one that is printed and typed to.
    void choose_uart(std::string_view name);
    /// Makes the MCU meet the kernel before each change of a wired pin.
    void keep_in_step() { in_step_ = true; }

    pin_state state_of(pin place) const;

    bool has_twi() const { return corrections_.i2c_master.has_value(); }
    /// Whether these are the pins of the TWI.
    bool are_twi_pins(pin clock, pin data) const;
    /// The TWI is about to make edges for the chip, so from now on no port pin is wired to that.
    /// This brings the kernel to the MCU's time, and calls `on_edges` for the write that began
    /// them.
    void drive_chip_by_twi(const std::function<void()>& on_edges);

    /// The MCU's own time, which may be ahead of the kernel's.
    double seconds() const { return static_cast<double>(core_->cycle) / core_->frequency; }

    const firmware_image& firmware() const { return core_.firmware(); }
    debug_target& for_debugging() { return debug_; }
    /// Within on_wired_change and wired_level, returns the time of that change or read.
    tm16xx::picoseconds pin_time() const { return pin_time_; }

    const pin_log& log() const { return log_; }
    const restart_counts& restarts() const { return core_.restarts(); }
    std::vector<std::string> notes() const;
    wait_finder& waits() { return *waits_; }
    const wait_finder& waits() const { return *waits_; }

private:
    TM16XX_HAS_PROCESS(mcu);

    /// Of eight pins, those that are outputs, and those that are high or else pulled up.
    struct port_levels {
        unsigned direction = 0;
        unsigned output = 0;

        unsigned low() const { return direction & ~output; }
        unsigned differences(const port_levels& other) const {
            return (direction ^ other.direction) | (output ^ other.output);
        }
    };

    struct port {
        avr_ioport_t* io;
        port_levels registers{}; ///< DDR and PORT.
        port_levels pins{};      ///< The same, once the SPI and the timers have taken theirs.
        port_levels earlier{};   ///< The pins before the last change of a wired one.
        tm16xx::picoseconds changed_at{};
        port_levels by_timers{}; ///< The pins that compare outputs have taken, and their levels.
        unsigned logged_low = 0;
        unsigned wired = 0;
        unsigned framing = 0;
        unsigned watched = 0;
        outside::port_drive from_outside{};
        unsigned levels = 0; ///< But for what the wires do.
    };

    void run();
    void run_firmware(bool has_inputs);
    avr_cycle_count_t next_meeting() const;
    void reset();

    tm16xx::picoseconds time_of(std::uint64_t half_cycles) const;
    avr_cycle_count_t write_cycle() const;
    tm16xx::picoseconds sample_time() const;
    void advance_to(avr_cycle_count_t cycle) { advance_to(time_of(2 * cycle)); }
    void advance_to(tm16xx::picoseconds time);
    void move_to(tm16xx::picoseconds time);
    void meet_kernel();
    void await_inputs();
    sc_core::sc_time ahead() const { return tm16xx::to_sc_time(pin_time_ - kernel_time_); }

    // In mcu_ports.cpp.
    void attach_port(avr_ioport_t& io);
    port& port_of(pin place) const {
        return *ports_by_name_[static_cast<std::size_t>(place.port - 'A')];
    }
    void update_levels(port& changed);
    void write_port(port& written, port_levels registers);
    std::uint8_t read_port(const port& source);
    void set_timer_output(pin place, std::optional<bool> level, avr_cycle_count_t cycle);
    void pull_ups_written();
    void update_pins(port& changed);
    double volts_on(unsigned channel) const;
    bool level_of(const port& source, unsigned bit) const;

    // In mcu_spi.cpp.
    void attach_spi(avr_spi_t& io);
    void spi_control_written();
    void write_spi_data(std::uint8_t value);
    std::uint8_t read_spi_data();
    void run_spi_until(tm16xx::picoseconds time);

    // In mcu_notes.cpp.
    void check_spi_setup();
    void note_pin_conflicts(std::vector<std::string>& all) const;

    core core_;
    corrections corrections_;
    debug_target debug_{core_};
    std::unique_ptr<wait_finder> waits_;
    outside* world_ = nullptr;
    const usart* console_ = nullptr; ///< The first whose receiver was on when there was text.
    const usart* chosen_uart_ = nullptr;
    pin_log log_;
    std::deque<port> ports_;
    std::array<port*, 26> ports_by_name_{};
    std::vector<pin> adc_pins_;
    avr_regbit_t pull_up_disable_;
    bool pull_ups_disabled_ = false;

    bool in_step_ = false;
    tm16xx::picoseconds half_cycle_{}; ///< Zero unless that is a whole number of picoseconds.
    tm16xx::picoseconds pin_time_{};   ///< How far the pins have got. The kernel may be behind.
    tm16xx::picoseconds kernel_time_{};
    tm16xx::picoseconds inputs_known_until_{};

    const debug::code_path* twi_starter_ = nullptr; ///< The last write to TWCR.

    spi_master spi_;
    const debug::code_path* spi_starter_ = nullptr; ///< The write that began the SPI's byte.
    spi_pins spi_pins_;
    avr_spi_t* spi_io_ = nullptr;
};

} // namespace tm16sim::avr
