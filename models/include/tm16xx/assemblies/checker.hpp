#pragma once

#include <tm16xx/basics/frame.hpp>
#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/trace/traceable.hpp>

#include <memory>

namespace tm16xx {
namespace detail {
class board_monitor;
}

/// Listens to any three signals and checks them against a chip's rules. It drives nothing, and
/// needs no `chip`. Contention and floating lines show only on an sc_logic DIO. Its trace marks the
/// findings.
///
///     tm16xx::checker checker{"checker", tm16xx::chips::tm1628};
///     checker.stb(stb);
///     checker.clk(clk);
///     checker.dio(dio);
class checker : public traceable {
public:
    input_pin stb{"stb"};
    input_pin clk{"clk"};
    input_pin dio{"dio"};

    checker(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
            const config& settings = {});
    ~checker() override;

    /// These are as in `device`.
    const std::vector<finding>& findings();
    std::vector<timing_margin> margins() const;
    void finish();
    void on_frame(frame_listener listener);

private:
    void add_trace(const trace_target& target, trace_signals signals) override;
    void listen();
    void end_of_simulation() override { finish(); }

    std::unique_ptr<detail::board_monitor> monitor_;
};

} // namespace tm16xx
