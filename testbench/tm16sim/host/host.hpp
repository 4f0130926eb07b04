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

/// The command-line settings from which a host is built.
struct host_request {
    std::string input; ///< The path of the firmware, capture, pipe or socket.
    chip_type chip;
    tm16xx::config config; ///< The model's settings, including the board.

    std::map<std::string, std::string> pins; ///< The value of --pins, with lower-case keys.
    std::optional<std::string> mcu;
    std::optional<std::uint64_t> cpu_clock_hz;
    std::optional<std::uint64_t> crystal_hz;
    std::optional<std::string> i2c;  ///< The text of --i2c, which lists the parts on the I2C bus.
    std::optional<std::string> uart; ///< The text of --uart, which names the scenario's UART.
    std::optional<bool> boot_loader;
    std::optional<tm16xx::picoseconds> quantum;
    std::optional<std::uint64_t> sample_rate_hz;
    bool reverse_bits = false;
    /// The transactions of --setup, which the chip receives before a capture begins.
    std::vector<std::vector<std::uint8_t>> setup_frames;

    /// The TCP port of --gdb. Port 0 selects any free port.
    std::optional<std::uint16_t> gdb_port;
    bool gdb_on_stdio = false; ///< True if GDB connects through standard input and output instead.
};

/// The interface of whatever sends the chip its commands, such as a CPU with its firmware, a
/// capture, or another program.
///
/// A host builds the device under the top-level SystemC name "panel". It reports bad input by
/// throwing user_error, which its SystemC processes may also do.
class host {
public:
    // tm16sim sets these callbacks before the simulation starts. The host must call each callback
    // at the simulated time of the event.
    std::function<void(char)> on_uart;  ///< Reports a byte that the firmware's UART has sent.
    std::function<void()> on_input_end; ///< Reports the end of the input, or the firmware's exit.
    /// Reports a crash of the firmware. The argument gives the cause and the program counter.
    std::function<void(const std::string&)> on_crash;

    virtual ~host() = default;

    /// Returns the simulated panel that this host drives.
    virtual tm16xx::device& device() = 0;

    /// Gives the host access to the session, the object that manages the run, so that the host can
    /// press keys or read reports. This is called once, before the simulation starts.
    virtual void join(session& /*run*/) {}

    /// Tells the host that the run is over. After this call, the host must not wait for more input.
    virtual void stop() {}

    /// Returns the interface through which a scenario reaches the MCU's other pins and inputs.
    /// Returns null if the host is not an MCU.
    virtual surroundings* around() { return nullptr; }

    /// Returns the interface for debugging the firmware, or null if the host runs no firmware.
    virtual inspector* inspection() { return nullptr; }

    /// Carries out a scenario step that drives the bus, such as `send`, and returns any bytes that
    /// it reads. Only the host of `tm16sim script` implements this.
    virtual std::vector<std::uint8_t> drive_pins(const step_action& /*step*/) { return {}; }

    /// Returns the fraction of the input that has been played, or std::nullopt if that is unknown.
    virtual std::optional<double> progress() const { return std::nullopt; }

    /// Returns what the host knows about its own side of the wires. The reports use these facts to
    /// explain a fault. This may be called during the run.
    virtual host_account account() const { return {}; }

    /// Returns the notes to show after the run, such as which channels of a capture were chosen.
    virtual std::vector<std::string> notes() const { return {}; }
};

using host_factory = std::function<std::unique_ptr<host>(const host_request&)>;

} // namespace tm16sim
