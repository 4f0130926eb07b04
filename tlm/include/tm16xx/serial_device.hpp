#pragma once

#include <tm16xx/chip.hpp>
#include <tm16xx/chip_device.hpp>

#include <type_traits>

namespace tm16xx {
namespace detail {
class chip_link;
class serial_master;
} // namespace detail

/// What a host does to one of its pins.
enum class drive { low, high, released, pulled_up };

/// The delay of a pin call. Pass any sc_time. If you pass a variable, the level `wires` sets it to
/// zero once it has waited; a constant or a temporary is only read.
class annotated_delay {
public:
    annotated_delay() = default;
    annotated_delay(sc_core::sc_time& variable) : variable_{&variable} {}
    annotated_delay(double count, sc_core::sc_time_unit unit) : copy_{count, unit} {}
    template <typename Time,
              typename = std::enable_if_t<std::is_convertible_v<const Time&, sc_core::sc_time>>>
    annotated_delay(const Time& constant) : copy_(constant) {}

    sc_core::sc_time& get() { return variable_ != nullptr ? *variable_ : copy_; }

private:
    sc_core::sc_time copy_;
    sc_core::sc_time* variable_ = nullptr;
};

/// A chip on its board, driven by calls: for platforms that have their own SPI controller or GPIO.
///
///     sc_time delay;
///     panel.select(delay);
///     panel.exchange(0x8F, delay);
///     panel.deselect(delay);
///
/// A call begins `delay` from now, or when the line is free, and has no effect during reset. At the
/// levels `frames` and `pins` no call waits, and those for bytes add their time on the wire to
/// `delay`: see config::pacing. At the level `wires` a call waits out `delay` and its time on the
/// wire, and sets `delay` to zero, so the caller has to be a thread.
class serial_device : public chip_device {
public:
    /// The wires in front of the chip, to listen to, and the chip, to bind its SEG and GRID
    /// outputs. Its K inputs reach the host only at the level `wires`.
    struct pin_level {
        sc_core::sc_signal_in_if<bool>& stb;
        sc_core::sc_signal_in_if<bool>& clk;
        sc_core::sc_signal_in_if<sc_dt::sc_logic>& dio;
        tm16xx::chip& chip;
    };

    serial_device(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                  const config& settings = {});
    ~serial_device() override;

    /// The default is 1 µs, or 4 µs for the TM1637 and TM1651. One that is too short gives
    /// findings, and stale bits in reads.
    void set_clock_period(std::chrono::nanoseconds period);

    void select(sc_core::sc_time& delay);
    void deselect(sc_core::sc_time& delay);

    /// Clocks eight bits, in config::bit_order, and returns what was on DIO. After a read command
    /// the host lets go of DIO, so `byte` is a dummy and the result is the chip's. Without
    /// select(), the chip ignores the clocks.
    std::uint8_t exchange(std::uint8_t byte, sc_core::sc_time& delay);

    // These four are for an I2C controller, and throw std::logic_error for a three-wire chip.
    // select(), exchange() and deselect() also work on two wires.

    /// Gives a start condition. Inside a transaction, that is a repeated start.
    void start(sc_core::sc_time& delay);
    /// Sends a byte, and returns whether it was acknowledged. The TM1640 has no ACK clock, so for
    /// that chip the result is always true.
    bool write(std::uint8_t byte, sc_core::sc_time& delay);
    /// Clocks a byte in. If `acknowledge` is set, the host pulls DIO low for the ninth clock.
    std::uint8_t read(bool acknowledge, sc_core::sc_time& delay);
    /// Gives a stop condition, if a transaction is open.
    void stop(sc_core::sc_time& delay);

    /// For a GPIO model: sets the wires. A two-wire chip ignores `stb`. No edge is lost at any
    /// quantum, and calls for the same time act in their order.
    void set_pins(drive stb, drive clk, drive dio, annotated_delay delay);
    /// For a chip with DIN and DOUT: tells whether the host pulls DOUT up, whatever it does with
    /// DIN. This takes effect with the next set_pins().
    void set_dout_pull_up(bool pulled_up) { dout_pulled_up_ = pulled_up; }
    /// The level on DIO, as all calls so far leave it. If nothing drives or pulls it, it is low.
    /// For a chip with DIN and DOUT, set_pins() drives the one and this reads the other.
    bool read_dio(annotated_delay delay);
    /// For a CPU whose timing is an estimate: it may have taken this much longer since the last
    /// call. A limit that the longer time would meet gives a warning that says so, and no error.
    void add_slack(picoseconds slack);
    /// How long from now earlier calls keep the line.
    sc_core::sc_time busy_for() const;

    /// Throws std::logic_error if config::level is abstraction::frames.
    pin_level pins();

    chip_state save() override;
    void restore(const chip_state& state) override;
    const sc_core::sc_event& picture_changed() override;
    bool has_queued_traffic() override;

    /// Internal.
    detail::chip_link& link() const { return *link_; }
    detail::serial_master& master() const { return *master_; }

protected:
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
