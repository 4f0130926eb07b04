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
      data{"data", to_logic(first.levels[data_wire])}, wires_{wires},
      clock_{&clock, first.levels[clock_wire]}, data_{&data, first.levels[data_wire]} {
    for (std::size_t n = 0; n < wires.module_count(); ++n) {
        const bool held = skip_open_frame && first.strobe(n) == level::low;
        const level start = held ? level::high : first.strobe(n);
        strobes.emplace_back(sc_core::sc_gen_unique_name("strobe"), to_logic(start));
        strobes_.push_back({&strobes.back(), start, held});
    }
    TM16XX_HAS_PROCESS(wire_player);
    SC_METHOD(play);
    sensitive << wake_;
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
    // The run ends at least 1 ps after the last edge, so that the chip has reacted to that edge.
    const auto wake = due_ ? due_->time : std::max(wires_.end_time(), now + tm16xx::picoseconds{1});
    wake_.notify(tm16xx::to_sc_time(wake - now));
}

inline void wire_player::line::put(level next) {
    held_high = held_high && next == level::low;
    if (next != now && !held_high) {
        now = next;
        signal->write(to_logic(next));
    }
}

void wire_player::put(const wire_sample& next) {
    for (std::size_t n = 0; n < strobes_.size(); ++n) {
        strobes_[n].put(next.strobe(n));
    }
    if (clock_.now == level::low && next.levels[clock_wire] != level::low) {
        clocks_without_low_ = next.levels[data_wire] == level::low ? 0 : clocks_without_low_ + 1;
    }
    clock_.put(next.levels[clock_wire]);
    data_.put(next.levels[data_wire]);
}

} // namespace tm16sim
