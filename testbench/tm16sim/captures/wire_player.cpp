#include "tm16sim/captures/wire_player.hpp"

#include <tm16xx/kernel.hpp>

namespace tm16sim {
namespace {

sc_dt::sc_logic to_logic(level value) {
    return static_cast<sc_dt::sc_logic_value_t>(value);
}

} // namespace

wire_player::wire_player(const sc_core::sc_module_name& name, wire_reader& wires,
                         const wire_sample& first, bool skip_open_frame)
    : sc_module{name}, clock{"clock", to_logic(first.levels[clock_wire])},
      data{"data", to_logic(first.levels[data_wire])}, wires_{wires} {
    for (std::size_t n = 0; n < wires.module_count(); ++n) {
        holding_strobes_.push_back(skip_open_frame && first.strobe(n) == level::low);
        strobes.emplace_back(sc_core::sc_gen_unique_name("strobe"),
                             to_logic(holding_strobes_[n] ? level::high : first.strobe(n)));
    }
    TM16XX_HAS_PROCESS(wire_player);
    SC_METHOD(play);
}

void wire_player::play() {
    if (ended_) {
        on_end();
        return;
    }
    if (due_) {
        put(*due_);
    } else if (on_start) {
        on_start();
    }

    const tm16xx::picoseconds now = due_ ? due_->time : tm16xx::picoseconds{};
    due_ = wires_.next();
    ended_ = !due_;
    // The end is at least a tick after the last edge, so that the chip has acted on that.
    const auto wake = due_ ? due_->time : std::max(wires_.end_time(), now + tm16xx::picoseconds{1});
    next_trigger(tm16xx::to_sc_time(wake - now));
}

void wire_player::put(const wire_sample& next) {
    for (std::size_t n = 0; n < strobes.size(); ++n) {
        holding_strobes_[n] = holding_strobes_[n] && next.strobe(n) == level::low;
        if (!holding_strobes_[n]) {
            strobes[n].write(to_logic(next.strobe(n)));
        }
    }
    if (clock.read() == sc_dt::SC_LOGIC_0 && next.levels[clock_wire] != level::low) {
        clocks_without_low_ = next.levels[data_wire] == level::low ? 0 : clocks_without_low_ + 1;
    }
    clock.write(to_logic(next.levels[clock_wire]));
    data.write(to_logic(next.levels[data_wire]));
}

} // namespace tm16sim
