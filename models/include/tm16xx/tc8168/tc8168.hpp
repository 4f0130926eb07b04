#pragma once

/// @file
/// Declares `tc8168`, the pin-accurate model of the TC8168 shift-register LED driver.

#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/tc8168_chips.hpp>
#include <tm16xx/trace/traceable.hpp>

#include <deque>
#include <memory>
#include <vector>

namespace tm16xx {
namespace detail {
class tc8168_probe;
}

/// The pin-accurate model of one TC8168, without LEDs or keys. The chip is an 18-bit shift register
/// with an output latch.
///
/// Each rising edge of CLK shifts in one bit from DATA. The latch is transparent while EN is high,
/// and holds its value while EN is low.
///
/// Any pin may be left unbound. To chain several chips, give them the same EN and CLK signals, and
/// connect `ul` of each chip to `data` of the next chip.
///
///     tm16xx::tc8168 chip{"chip", tm16xx::chips::tc8168};
///     chip.en(en);
///     chip.clk(clk);
///     chip.data(data);
///     chip.c[0](common0);
class tc8168 : public traceable {
public:
    input_pin en{"en"};     ///< The latch enable input. It reads low if nothing drives it.
    input_pin clk{"clk"};   ///< The shift clock input. It reads high if nothing drives it.
    input_pin data{"data"}; ///< The serial data input. It reads low if nothing drives it.

    /// The segment outputs, which are high when they are on. `d[0]` is D0.
    std::deque<output_pin> d;
    /// The common (digit) outputs, which are low when they are on. `c[0]` is C0.
    std::deque<output_pin> c;

    /// The serial output, which carries the last stage of the shift register. The TC8168A does not
    /// have this pin, so binding it there throws std::invalid_argument at the end of elaboration.
    optional_out<bool> ul{"ul"};

    /// Creates the chip variant that `descriptor` defines, such as chips::tc8168.
    tc8168(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor);
    ~tc8168() override;

    /// Returns the descriptor, which is the data that defines this chip variant.
    const tc8168_descriptor& descriptor() const { return descriptor_; }

    /// Returns the contents of the shift register and the latch.
    tc8168_state save() const { return state_; }
    /// Loads the shift register and the latch from `state`.
    void restore(const tc8168_state& state);
    /// Returns the chip to its power-on state, in which all outputs are off.
    void power_cycle();

    /// Returns an event that is notified whenever the contents of the latch change.
    const sc_core::sc_event& latch_changed() const { return latch_changed_; }

    /// Internal. Adds a probe, which records the chip's pins in a trace.
    void attach(std::unique_ptr<detail::tc8168_probe> probe);

private:
    void add_trace(const trace_target& target, trace_signals signals) override;
    void end_of_elaboration() override;

    void shift_register();
    void output_latch();
    void record();

    tc8168_descriptor descriptor_;
    tc8168_state state_;
    bool clk_was_high_ = true;
    std::optional<std::uint32_t> driven_; ///< The latch value that was last written to the pins.
    std::vector<std::unique_ptr<detail::tc8168_probe>> probes_;

    sc_core::sc_event shifted_;
    sc_core::sc_event latch_changed_;
    sc_core::sc_event restored_;
    sc_core::sc_event never_;
};

} // namespace tm16xx
