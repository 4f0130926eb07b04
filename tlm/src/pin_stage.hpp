#pragma once

#include "assemblies/wired_chip.hpp"
#include <tm16xx/serial_device.hpp>

#include <deque>
#include <variant>

namespace tm16xx::detail {

/// The signals and the `chip` module of a serial_device at the pin level.
///
/// queued_link replays every edge on these signals, so that users can observe and trace the pins.
/// The host's reads are answered by queued_link, and never by this chip.
class pin_stage : public sc_core::sc_module {
public:
    pin_stage(const sc_core::sc_module_name& name, board_monitor& monitor);

    /// Queues new levels for the host's pins. Queued actions are applied in order, one in each
    /// delta cycle, so that no edge is lost.
    void drive(serial_levels levels) { push(levels); }
    /// Queues a state to be loaded into the chip.
    void restore(const chip_state& state) { push(state); }

    void keys_changed() { parts_.keys_changed(); }
    serial_device::pin_level pins() { return {stb_, clk_, dio_, parts_.chip}; }

private:
    using action = std::variant<serial_levels, chip_state>;

    void before_end_of_elaboration() override { parts_.add_traces(); }
    void end_of_elaboration() override;
    void push(const action& next);
    void act();

    sc_core::sc_signal<bool> stb_{"stb", true};
    sc_core::sc_signal<bool> clk_{"clk", true};
    sc_core::sc_signal_resolved dio_{"dio", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal<bool> host_pull_up_{"host_pull_up"};
    sc_core::sc_signal<int> clk_by_{"clk_by"};
    wired_chip parts_;

    std::deque<action> actions_;
    sc_core::sc_event pending_;
};

} // namespace tm16xx::detail
