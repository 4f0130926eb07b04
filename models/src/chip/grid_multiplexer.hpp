#pragma once

#include "chip/signals.hpp"
#include <tm16xx/basics/pins.hpp>

#include <deque>

namespace tm16xx::detail {

/// Drives SEG and GRID: a grid's word and its dimmed pulse in each grid slot, and the KS pulses in
/// the key slot. It takes RAM and control at the start of a slot, and holds them to its end.
class grid_multiplexer : public sc_core::sc_module {
public:
    in_port<scan_tick> tick{"tick"};
    in_port<display_control> control{"control"};
    in_port<ram_contents> ram{"ram"};
    std::deque<output_pin> seg;
    std::deque<output_pin> grid;
    optional_out<output_levels> outputs{"outputs"}; ///< All pins as one value, for tracing.

    grid_multiplexer(const sc_core::sc_module_name& name, const chip_descriptor& chip);

    /// Whether any output is bound. Known once elaboration has ended.
    bool observed() const;

private:
    void drive();

    const chip_descriptor& chip_;
    display_control slot_control_;
    std::uint16_t slot_word_ = 0;
    output_levels levels_;
};

} // namespace tm16xx::detail
