#pragma once

#include "tm16sim/avr/corrections/corrections.hpp"
#include "tm16sim/avr/pins.hpp"
#include "tm16sim/avr/spi_master.hpp"
#include "tm16sim/avr/wait_finder.hpp"
#include "tm16sim/cpu/mcu_wire.hpp"
#include "tm16sim/cpu/outside.hpp"

#include <tm16xx/kernel.hpp>

#include <avr_ioport.h>
#include <avr_spi.h>

#include <deque>

namespace tm16sim::avr {

/// An AVR inside SystemC. It runs ahead of the kernel, and meets it only where it changes a wired
/// pin, reads one that may have changed, or sends a character.
///
/// Left out: interrupts from wired inputs, the PUD bit, SPI slave mode and its SS pin, the USI, and
/// whatever simavr leaves out.
class mcu : public sc_core::sc_module {
public:
    /// Each is called at the simulated time at which the thing happens.
    std::function<void(char)> on_uart = [](char) {};
    std::function<void()> on_stop = [] {}; ///< The firmware will do nothing more.
    std::function<void(const std::string&)> on_crash = [](const std::string& cause) {
        throw std::runtime_error{cause};
    };

    /// Throws user_error as `core` does.
    mcu(const sc_core::sc_module_name& name, firmware_image firmware, const std::string& part,
        std::uint32_t clock_hz, bool boot_loader = false);

    /// Throws a user_error that holds only the cause if the part has no such pin.
    void require(pin place) { port_of(place); }

    /// Call these before the simulation starts. They throw as require() does.
    void connect(const mcu_wire& added);
    void connect(outside& world);
    void connect(i2c_target& target);

    /// The MCU's own time, which may be ahead of the kernel's.
    double seconds() const { return static_cast<double>(core_->cycle) / core_->frequency; }

    const pin_log& log() const { return log_; }
    const restart_counts& restarts() const { return core_.restarts(); }
    const std::set<std::string>& notes() const { return corrections_.notes(); }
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
        mcu* owner;
        avr_ioport_t* io;
        port_levels registers{}; ///< DDR and PORT.
        port_levels pins{};      ///< The same, once the SPI has taken over its pins.
        unsigned wired = 0;
        unsigned watched = 0;
        outside::port_drive from_outside{};
        unsigned levels = 0; ///< But for what the wires do.
    };

    void run();
    avr_cycle_count_t next_meeting() const;
    void reset();

    tm16xx::picoseconds time_of(std::uint64_t half_cycles) const;
    avr_cycle_count_t write_cycle() const;
    tm16xx::picoseconds sample_time() const;
    void meet_kernel(avr_cycle_count_t cycle) { meet_kernel(time_of(2 * cycle)); }
    void meet_kernel(tm16xx::picoseconds time);
    void wait_until(tm16xx::picoseconds time);

    // In mcu_ports.cpp.
    void attach_port(avr_ioport_t& io);
    port& port_of(pin place);
    void update_levels(port& changed);
    void write_port(port& written, port_levels registers);
    std::uint8_t read_port(const port& source);
    void update_pins(port& changed);
    pin_state state_of(pin place);
    std::uint8_t with_wires(const port& source) const;

    // In mcu_spi.cpp.
    void attach_spi(avr_spi_t& io);
    void spi_control_written();
    void write_spi_data(std::uint8_t value);
    std::uint8_t read_spi_data();
    void step_spi();

    core core_;
    corrections corrections_;
    std::unique_ptr<wait_finder> waits_;
    outside* world_ = nullptr;
    const usart* console_ = nullptr; ///< The first whose receiver was on when there was text.
    pin_log log_;
    std::deque<port> ports_;
    std::vector<mcu_wire> wires_;
    tm16xx::picoseconds kernel_time_{};

    spi_master spi_;
    spi_pins spi_pins_;
    avr_spi_t* spi_io_ = nullptr;
};

} // namespace tm16sim::avr
