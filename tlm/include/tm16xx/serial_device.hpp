#pragma once

/// @file
/// Declares `serial_device`, a chip with its LEDs and keys that your SPI, I2C or GPIO model drives
/// through function calls.

#include <tm16xx/chip.hpp>
#include <tm16xx/chip_device.hpp>

#include <type_traits>

namespace tm16xx {
namespace detail {
class chip_link;
class serial_master;
} // namespace detail

/// The state of a GPIO pin that is connected to the chip. serial_device::set_pins() takes these
/// values.
enum class drive {
    low,       ///< The pin is an output and is low.
    high,      ///< The pin is an output and is high.
    released,  ///< The pin is in the high-impedance state, and its pull-up is disabled.
    pulled_up, ///< The pin is in the high-impedance state, and its pull-up is enabled.
};

/// The type of the `delay` parameter of serial_device::set_pins() and serial_device::read_dio().
///
/// Any sc_time converts to this type implicitly, so you do not need to name it. It exists so that
/// those functions can accept both variables and constants. With abstraction::wires, set_pins() and
/// read_dio() wait for the delay. If you passed a variable, they then set that variable to zero.
class annotated_delay {
public:
    /// Creates a delay of zero.
    annotated_delay() = default;
    /// Refers to a variable, which the called function may set to zero.
    annotated_delay(sc_core::sc_time& variable) : variable_{&variable} {}
    /// Creates a delay from a number and a unit, such as `{10, SC_NS}`.
    annotated_delay(double count, sc_core::sc_time_unit unit) : copy_{count, unit} {}
    /// Copies a constant, a temporary, or any other value that converts to sc_time.
    template <typename Time,
              typename = std::enable_if_t<std::is_convertible_v<const Time&, sc_core::sc_time>>>
    annotated_delay(const Time& constant) : copy_(constant) {}

    /// Returns the caller's variable if one was passed, and otherwise this object's own copy.
    sc_core::sc_time& get() { return variable_ != nullptr ? *variable_ : copy_; }

private:
    sc_core::sc_time copy_;
    sc_core::sc_time* variable_ = nullptr;
};

/// A chip with its LEDs and keys, which you drive through function calls instead of signals.
///
/// Use this class if your platform has its own model of the host, which is the SPI controller, I2C
/// controller or GPIO block that talks to the chip. Each kind of host has its own functions:
///
/// - An SPI controller calls select(), exchange() and deselect().
/// - An I2C controller calls start(), write(), read() and stop(). These functions are only for
///   two-wire chips, which have no STB pin. For any other chip, they throw std::logic_error.
/// - A GPIO block calls set_pins() and read_dio().
///
/// This example turns the display on:
///
///     sc_time delay;
///     panel.select(delay);
///     panel.exchange(0x8F, delay);
///     panel.deselect(delay);
///
/// The `delay` parameter works as in TLM-2.0's b_transport(): it is the caller's local time, as an
/// offset from sc_time_stamp(). A call takes effect at that time. If earlier calls are still using
/// the serial bus at that time, the call takes effect when they have finished.
///
/// How a call accounts for its duration depends on config::level:
///
/// - With abstraction::frames and abstraction::pins, no call waits. The SPI and I2C functions add
///   their duration on the serial bus to `delay`. config::pacing controls that duration.
/// - With abstraction::wires, a call waits for `delay` and then for its own duration. It returns
///   with `delay` set to zero. The caller must therefore be an SC_THREAD.
///
/// The chip ignores all calls while the `reset` port is high.
class serial_device : public chip_device {
public:
    /// The signals and the chip module inside a serial_device. pins() returns this struct.
    struct pin_level {
        sc_core::sc_signal_in_if<bool>& stb;            ///< The STB signal, for you to observe.
        sc_core::sc_signal_in_if<bool>& clk;            ///< The CLK signal, for you to observe.
        sc_core::sc_signal_in_if<sc_dt::sc_logic>& dio; ///< The DIO signal, for you to observe.
        /// The chip, whose `seg` and `grid` outputs you can bind. You can also bind its `k` inputs,
        /// but they affect the host's key reads only with abstraction::wires.
        tm16xx::chip& chip;
    };

    /// Creates a device with the chip variant that `descriptor` defines, such as chips::tm1628.
    serial_device(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                  const config& settings = {});
    ~serial_device() override;

    /// Sets the period of the serial clock for the SPI and I2C functions.
    ///
    /// The default is 1 µs, or 4 µs for the TM1637 and TM1651. If the period is too short for the
    /// chip, the device reports timing violations, and key reads can return wrong bits. Throws
    /// std::invalid_argument if the period is negative or longer than 4.29 s.
    void set_clock_period(std::chrono::nanoseconds period);

    // The next three functions are for an SPI controller.

    /// Begins a transaction by driving STB, the chip select, low. On a two-wire chip, it sends a
    /// start condition instead. The call does nothing if a transaction is already in progress.
    void select(sc_core::sc_time& delay);
    /// Ends the transaction by driving STB high. On a two-wire chip, it sends a stop condition. The
    /// call does nothing if no transaction is in progress.
    void deselect(sc_core::sc_time& delay);

    /// Sends one byte, and returns the byte that was sampled on DIO during those eight clock
    /// pulses. For most chips, config::bit_order decides which bit goes first. For the TM1650 and
    /// its relatives, bit 7 always goes first.
    ///
    /// If the transaction began with the command to read the keys, the chip drives DIO. The
    /// function then ignores `byte` and returns the chip's next key byte. If you have not called
    /// select(), the chip ignores the clock pulses.
    std::uint8_t exchange(std::uint8_t byte, sc_core::sc_time& delay);

    // The next four functions are for an I2C controller that drives a two-wire chip.

    /// Sends a start condition, or a repeated start if a transaction is already in progress.
    void start(sc_core::sc_time& delay);
    /// Sends a byte, and returns true if the chip acknowledged it. The TM1640's protocol has no
    /// ACK, so the result is true for that chip unless it is in reset.
    bool write(std::uint8_t byte, sc_core::sc_time& delay);
    /// Receives a byte from the chip. If `acknowledge` is true, the host acknowledges the byte by
    /// pulling DIO low during the ninth clock pulse.
    std::uint8_t read(bool acknowledge, sc_core::sc_time& delay);
    /// Sends a stop condition. The call does nothing if no transaction is in progress.
    void stop(sc_core::sc_time& delay);

    // The next four functions are for a GPIO model.

    /// Sets how the host drives STB, CLK and DIO. A two-wire chip ignores `stb`.
    ///
    /// Each change reaches the chip at the time that `delay` gives, so no edge is lost, however
    /// large the quantum is. Several calls for the same time take effect in the order in which they
    /// were made.
    void set_pins(drive stb, drive clk, drive dio, annotated_delay delay);
    /// Enables or disables the host's pull-up on DOUT. This applies only to a chip that has
    /// separate DIN and DOUT pins. The setting takes effect at the next call of set_pins().
    void set_dout_pull_up(bool pulled_up) { dout_pulled_up_ = pulled_up; }
    /// Returns true if DIO is high, taking all earlier calls into account. A floating line reads
    /// as low.
    ///
    /// If the chip has separate DIN and DOUT pins, set_pins() drives DIN and this function reads
    /// DOUT.
    bool read_dio(annotated_delay delay);
    /// Declares that the time of the host's next edge is uncertain. On real hardware, that edge
    /// might be later by as much as `slack`.
    ///
    /// Use this if the timing of your CPU model is only an estimate. If a timing limit is violated,
    /// but would be met with the extra time, the device reports a warning instead of an error.
    void add_slack(picoseconds slack);
    /// Returns the time from sc_time_stamp() until all earlier calls have finished.
    sc_core::sc_time busy_for() const;

    /// Returns the signals and the chip module inside this device, so that you can connect to them.
    /// Throws std::logic_error if config::level is abstraction::frames, which has no signals.
    pin_level pins();

    // The following functions are documented in the base classes, chip_device and device.
    chip_state save() override;
    void restore(const chip_state& state) override;
    const sc_core::sc_event& picture_changed() override;
    bool has_queued_traffic() override;

    /// Internal. Returns the object that carries the host's traffic to the chip.
    detail::chip_link& link() const { return *link_; }
    /// Internal. Returns the object that decides when each call uses the serial bus.
    detail::serial_master& master() const { return *master_; }

protected:
    /// Discards queued traffic and power-cycles the chip when `reset` changes.
    void on_reset() override;

private:
    void catch_up() override;
    void keys_changed() override;
    bool display_on_ahead() const override;

    std::uint8_t in_chip_order(std::uint8_t byte) const;
    void require_two_wires(const char* call) const;

    bool dout_pulled_up_ = false;
    std::unique_ptr<detail::chip_link> link_;
    std::unique_ptr<detail::serial_master> master_;
};

} // namespace tm16xx
