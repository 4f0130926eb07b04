#pragma once

/// @file
/// Declares `checker`, which checks the traffic on any STB, CLK and DIO signals.

#include <tm16xx/basics/frame.hpp>
#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/trace/traceable.hpp>

#include <memory>

namespace tm16xx {
namespace detail {
class board_monitor;
}

/// Watches the STB, CLK and DIO signals of a serial bus, and reports traffic that breaks a rule of
/// the chip's datasheet.
///
/// The checker drives no signal and needs no `chip` module, so you can also attach it to your own
/// model of the chip. It can detect contention and a floating line only if DIO is an sc_logic
/// signal. If you call trace() on it, the waveform shows when each rule was violated.
///
///     tm16xx::checker checker{"checker", tm16xx::chips::tm1628};
///     checker.stb(stb);
///     checker.clk(clk);
///     checker.dio(dio);
class checker : public traceable {
public:
    input_pin stb{"stb"}; ///< The strobe (chip select) input, which is active low.
    input_pin clk{"clk"}; ///< The serial clock input.
    input_pin dio{"dio"}; ///< The serial data input.

    /// Creates a checker for the chip variant that `descriptor` defines.
    checker(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
            const config& settings = {});
    ~checker() override;

    /// Returns the findings so far. A finding is the report about one rule that has been violated.
    /// The findings are in the order in which the rules were first violated.
    const std::vector<finding>& findings();
    /// Returns, for each timing limit, how close the traffic has come to that limit.
    std::vector<timing_margin> margins() const;
    /// Checks the rules that apply at the end of a run. sc_stop() calls this automatically.
    void finish();
    /// Registers a callback that receives each serial transaction when the transaction ends.
    void on_frame(frame_listener listener);

private:
    void add_trace(const trace_target& target, trace_signals signals) override;
    void listen();
    void end_of_simulation() override { finish(); }

    std::unique_ptr<detail::board_monitor> monitor_;
};

} // namespace tm16xx
