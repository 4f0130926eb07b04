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

/// Runs an AVR core as a SystemC module, and models its ports and its SPI. A "wired" pin is a pin
/// that is connected to the display chip.
///
/// The MCU runs up to a millisecond ahead of the kernel. It synchronises with the kernel when it
/// sends a UART character, and when it reads a wired pin that may have changed. If keep_in_step()
/// has been called, it also synchronises whenever it changes a wired pin.
///
/// The model leaves out interrupts from wired inputs, SPI slave mode, the SS pin, and the features
/// that corrections/gaps.cpp lists. If the firmware uses one of these features, notes() says so.
class mcu : public sc_core::sc_module {
public:
    /// Callbacks for UART output, the firmware's end and a crash. Each is called at the simulated
    /// time of the event.
    std::function<void(char)> on_uart = [](char) {};
    std::function<void()> on_stop = [] {};
    std::function<void(const std::string&)> on_crash = [](const std::string& cause) {
        throw std::runtime_error{cause};
    };

    /// Called when a wired pin has changed. The argument is how far the MCU is ahead of the kernel.
    std::function<void(const sc_core::sc_time&)> on_wired_change = [](const sc_core::sc_time&) {};
    /// Called to read a wired input pin. The time argument is how far the MCU is ahead of the
    /// kernel.
    std::function<bool(pin, const sc_core::sc_time&)> wired_level;

    /// Throws user_error if `part` is not a known MCU, or if the firmware does not fit into it.
    mcu(const sc_core::sc_module_name& name, firmware_image firmware, const std::string& part,
        std::uint32_t clock_hz, bool boot_loader = false);

    /// Checks that the MCU has this pin's port. If not, it throws a user_error that does not name
    /// the option or file from which the pin came.
    void require(pin place) const;

    // Call the next five functions before the simulation starts.

    /// Marks a pin as wired to the chip, and throws as require() does. Pass true as `frames` for a
    /// pin that starts and ends transactions, such as STB. An edge on such a pin may schedule
    /// kernel events, so the MCU synchronises with the kernel before it next reads a wired pin.
    void wire(pin place, bool frames = false);
    void connect(outside& world);
    i2c::bus& i2c_bus();
    /// Selects a UART by name, such as "USART1". Only that UART's output is then printed, and only
    /// that UART receives the text that a scenario types.
    void choose_uart(std::string_view name);
    /// Makes the MCU synchronise with the kernel before each change of a wired pin.
    void keep_in_step() { in_step_ = true; }

    pin_state state_of(pin place) const;

    bool has_twi() const { return corrections_.i2c_master.has_value(); }
    /// Returns whether these pins are SCL and SDA of the TWI, which is the AVR's I2C controller.
    bool are_twi_pins(pin clock, pin data) const;
    /// Call this when the TWI is about to send edges to the chip. From then on, no port pin counts
    /// as wired. The function synchronises with the kernel and calls `on_edges`. Edges that are
    /// recorded during that call are attributed to the register write that started the TWI.
    void drive_chip_by_twi(const std::function<void()>& on_edges);

    /// Returns the MCU's own time, which may be ahead of the kernel's time.
    double seconds() const { return static_cast<double>(core_->cycle) / core_->frequency; }

    const firmware_image& firmware() const { return core_.firmware(); }
    debug_target& for_debugging() { return debug_; }
    /// Returns the time of the current pin change or read. Call it from on_wired_change or
    /// wired_level.
    tm16xx::picoseconds pin_time() const { return pin_time_; }

    const pin_log& log() const { return log_; }
    const restart_counts& restarts() const { return core_.restarts(); }
    std::vector<std::string> notes() const;
    wait_finder& waits() { return *waits_; }
    const wait_finder& waits() const { return *waits_; }

private:
    TM16XX_HAS_PROCESS(mcu);

    /// The state of a port's eight pins. A bit of `direction` is set for an output. A bit of
    /// `output` is set for an output that is high, and for an input whose pull-up is on.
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
        port_levels registers{}; ///< The values of the DDR and PORT registers.
        port_levels pins{};      ///< The state of the pins, after the SPI and timers override them.
        port_levels earlier{};   ///< The value of `pins` before a wired pin last changed.
        tm16xx::picoseconds changed_at{};
        /// The pins that the timers' compare outputs drive, and their levels.
        port_levels by_timers{};
        unsigned logged_low = 0;
        unsigned wired = 0;   ///< The pins that are connected to the chip.
        unsigned framing = 0; ///< The wired pins that start and end transactions.
        unsigned watched = 0; ///< The pins that the scenario checks.
        outside::port_drive from_outside{};
        /// The logic levels of the pins, ignoring anything that the chip drives.
        unsigned levels = 0;
    };

    void run();
    void run_firmware(bool has_inputs);
    avr_cycle_count_t next_sync_cycle() const;
    void reset();

    tm16xx::picoseconds time_of(std::uint64_t half_cycles) const;
    avr_cycle_count_t write_cycle() const;
    tm16xx::picoseconds sample_time() const;
    void advance_to(avr_cycle_count_t cycle) { advance_to(time_of(2 * cycle)); }
    void advance_to(tm16xx::picoseconds time);
    void move_to(tm16xx::picoseconds time);
    void sync_with_kernel();
    void await_inputs();
    sc_core::sc_time ahead() const { return tm16xx::to_sc_time(pin_time_ - kernel_time_); }

    // These functions are in mcu_ports.cpp.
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

    // These functions are in mcu_spi.cpp.
    void attach_spi(avr_spi_t& io);
    void spi_control_written();
    void write_spi_data(std::uint8_t value);
    std::uint8_t read_spi_data();
    void run_spi_until(tm16xx::picoseconds time);

    // These functions are in mcu_notes.cpp.
    void check_spi_setup();
    void note_pin_conflicts(std::vector<std::string>& all) const;

    core core_;
    corrections corrections_;
    debug_target debug_{core_};
    std::unique_ptr<wait_finder> waits_;
    outside* world_ = nullptr;
    /// The UART that receives typed text. Unless choose_uart() was called, it is the first UART
    /// that has its receiver enabled while text is waiting.
    const usart* console_ = nullptr;
    const usart* chosen_uart_ = nullptr;
    pin_log log_;
    std::deque<port> ports_;
    std::array<port*, 26> ports_by_name_{};
    std::vector<pin> adc_pins_;
    avr_regbit_t pull_up_disable_;
    bool pull_ups_disabled_ = false;

    bool in_step_ = false;
    /// The length of half a clock cycle, or zero if it is not a whole number of picoseconds.
    tm16xx::picoseconds half_cycle_{};
    /// The time to which the pins have been updated. It may be ahead of the kernel's time.
    tm16xx::picoseconds pin_time_{};
    tm16xx::picoseconds kernel_time_{};
    tm16xx::picoseconds inputs_known_until_{};

    const debug::code_path* twi_starter_ = nullptr; ///< The call stack of the last write to TWCR.

    spi_master spi_;
    const debug::code_path* spi_starter_ = nullptr; ///< The call stack that started the SPI's byte.
    spi_pins spi_pins_;
    avr_spi_t* spi_io_ = nullptr;
};

} // namespace tm16sim::avr
