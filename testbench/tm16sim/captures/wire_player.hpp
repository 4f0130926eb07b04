#pragma once

#include "tm16sim/captures/wire_reader.hpp"

#include <systemc>

#include <functional>

namespace tm16sim {

/// Plays a capture onto SystemC signals. All changes of one sample happen in the same delta cycle.
class wire_player : public sc_core::sc_module {
public:
    std::deque<sc_core::sc_signal<sc_dt::sc_logic>> strobes; ///< The STB or EN of each chip.
    sc_core::sc_signal<sc_dt::sc_logic> clock;
    sc_core::sc_signal<sc_dt::sc_logic> data;

    std::function<void()> on_start;
    std::function<void()> on_end;

    /// `first` gives the signals' initial values, so it causes no edge. `wires` gives the later
    /// samples. If `skip_open_frame` is true, a strobe that starts low is held high until it rises
    /// in the capture, so that the chip ignores an incomplete first transaction.
    wire_player(const sc_core::sc_module_name& name, wire_reader& wires, const wire_sample& first,
                bool skip_open_frame);

    /// Returns at how many of the latest rising clock edges in a row the data wire was not low.
    std::size_t clocks_without_low() const { return clocks_without_low_; }

private:
    /// A signal and its current level. Keeping the level avoids writes that change nothing.
    struct line {
        sc_core::sc_signal<sc_dt::sc_logic>* signal;
        level now;
        bool held_high = false;

        void put(level next);
    };

    void play();
    void put(const wire_sample& next);

    wire_reader& wires_;
    std::vector<line> strobes_;
    line clock_;
    line data_;
    sc_core::sc_event wake_;
    std::size_t clocks_without_low_ = 0;
    bool ended_ = false;
    std::optional<wire_sample> due_;
};

} // namespace tm16sim
