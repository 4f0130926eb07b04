#pragma once

#include "tm16sim/captures/wire_reader.hpp"

#include <systemc>

#include <functional>

namespace tm16sim {

/// Puts the samples of a capture on signals, each sample in one delta cycle at its own time.
class wire_player : public sc_core::sc_module {
public:
    std::deque<sc_core::sc_signal<sc_dt::sc_logic>> strobes; ///< One for each module.
    sc_core::sc_signal<sc_dt::sc_logic> clock;
    sc_core::sc_signal<sc_dt::sc_logic> data;

    std::function<void()> on_start;
    std::function<void()> on_end;

    /// `first` holds from time zero, so that it makes no edge, and `wires` gives the rest. With
    /// `skip_open_frame`, a strobe that is low is held high until it first rises.
    wire_player(const sc_core::sc_module_name& name, wire_reader& wires, const wire_sample& first,
                bool skip_open_frame);

    /// The rising clocks in a row, up to the latest, at which the data wire was not low.
    std::size_t clocks_without_low() const { return clocks_without_low_; }

private:
    /// A signal, which is written only when it changes.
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
