#pragma once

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

/// A bare TC8168, on its pins: an 18-bit shift register and an output latch. Any pin may stay
/// unbound. For a chain, share EN and CLK, and bind `ul` to the next chip's `data`.
///
///     tm16xx::tc8168 chip{"chip", tm16xx::chips::tc8168};
///     chip.en(en);
///     chip.clk(clk);
///     chip.data(data);
///     chip.c[0](common0);
class tc8168 : public traceable {
public:
    /// Undriven, EN and DATA read low and CLK reads high.
    input_pin en{"en"};
    input_pin clk{"clk"};
    input_pin data{"data"};

    /// The pins that the package has. A D pin is high when on, and a C pin low.
    std::deque<output_pin> d;
    std::deque<output_pin> c;

    /// The last stage of the shift register. Binding it on a package that has none is an error.
    optional_out<bool> ul{"ul"};

    tc8168(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor);
    ~tc8168() override;

    const tc8168_descriptor& descriptor() const { return descriptor_; }

    tc8168_state save() const { return state_; }
    void restore(const tc8168_state& state);
    void power_cycle();

    const sc_core::sc_event& latch_changed() const { return latch_changed_; }

    /// Internal.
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
    std::optional<std::uint32_t> driven_; ///< The word that is on the output pins.
    std::vector<std::unique_ptr<detail::tc8168_probe>> probes_;

    sc_core::sc_event shifted_;
    sc_core::sc_event latch_changed_;
    sc_core::sc_event restored_;
    sc_core::sc_event never_;
};

} // namespace tm16xx
