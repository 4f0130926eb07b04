#pragma once

#include "harness/boards/chip_type.hpp"
#include "harness/reports/host_account.hpp"
#include "harness/scenario/scenario.hpp"
#include "harness/scenario/surroundings.hpp"

#include <tm16xx/config.hpp>
#include <tm16xx/device.hpp>

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

class inspector;
class session;

/// What the command line asks a host to drive, and with what.
struct host_request {
    std::string input; ///< The firmware or capture.
    chip_type chip;
    tm16xx::config config; ///< With the board filled in.

    std::map<std::string, std::string> pins; ///< --pins, with the keys in lower case.
    std::optional<std::string> mcu;
    std::optional<std::uint64_t> cpu_clock_hz;
    std::optional<std::uint64_t> crystal_hz;
    std::optional<std::string> i2c;  ///< --i2c as it was typed: the parts on the I2C bus.
    std::optional<std::string> uart; ///< --uart as it was typed: the UART that scenarios talk to.
    std::optional<bool> boot_loader;
    std::optional<tm16xx::picoseconds> quantum;
    std::optional<std::uint64_t> sample_rate_hz;
    bool reverse_bits = false;
    std::vector<std::vector<std::uint8_t>> setup_frames; ///< Sent before a capture begins.

    /// --gdb: a TCP port, of which 0 takes a free one, or else standard input and output.
    std::optional<std::uint16_t> gdb_port;
    bool gdb_on_stdio = false;
};

/// Whatever drives the chip: a CPU with its firmware, or a capture. It builds the device, under the
/// top-level name "panel", and throws user_error for a bad input, also from its processes.
class host {
public:
    /// The command sets these before the simulation starts. Call them at the simulated time at
    /// which the thing happens.
    std::function<void(char)> on_uart;
    std::function<void()> on_input_end; ///< A capture is over, or firmware has exited.
    std::function<void(const std::string&)> on_crash; ///< The cause, with the program counter.

    virtual ~host() = default;

    virtual tm16xx::device& device() = 0;

    /// Called once before the simulation starts, for a host that presses keys or reads reports.
    virtual void join(session& /*run*/) {}

    /// Called when the run is over. From then on, the host must not wait for more input.
    virtual void stop() {}

    /// Null unless the host is an MCU with pins.
    virtual surroundings* around() { return nullptr; }

    /// Null unless the host runs firmware.
    virtual inspector* inspection() { return nullptr; }

    /// As scenario_runner::pin_driver, for the host of a script.
    virtual std::vector<std::uint8_t> drive_pins(const step_action& /*step*/) { return {}; }

    /// The share of the input that has been played, if that is known.
    virtual std::optional<double> progress() const { return std::nullopt; }

    /// What the host knows of its own side of the wires. It may be asked during the run.
    virtual host_account account() const { return {}; }

    /// What the user should know after the run: the channels picked, the pins toggled.
    virtual std::vector<std::string> notes() const { return {}; }
};

using host_factory = std::function<std::unique_ptr<host>(const host_request&)>;

} // namespace tm16sim
