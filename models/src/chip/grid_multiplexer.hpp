#pragma once

#include "chip/signals.hpp"
#include <tm16xx/basics/pins.hpp>

#include <array>
#include <deque>

namespace tm16xx::detail {

/// Drives SEG and GRID: a grid's word and its dimmed pulse in each grid slot, and the KS pulses in
/// the key slot. It takes RAM and control at the start of a slot, and holds them to its end.
/// It wakes only where a pin may change, and never if no output is bound.
class grid_multiplexer : public sc_core::sc_module {
public:
    in_port<scan_timing> timing{"timing"};
    in_port<display_control> control{"control"};
    in_port<ram_contents> ram{"ram"};
    in_port<bool> key_unread{"key_unread"};
    std::deque<output_pin> seg;
    std::deque<output_pin> grid;
    optional_out<output_levels> outputs{"outputs"}; ///< All pins as one value, for tracing.
    optional_out<unsigned> slot{"slot"}; ///< The grid from 1, or 0 in the key slot, for tracing.

    grid_multiplexer(const sc_core::sc_module_name& name, const chip_descriptor& chip);

private:
    /// Sixteen pins, of which any may be missing.
    class pin_row {
    public:
        /// Whether any of them is bound.
        bool take(std::deque<output_pin>& pins);
        void show(unsigned levels);

    private:
        std::array<output_pin*, 16> pins_{};
        unsigned bound_ = 0;
        unsigned levels_ = 0;
    };

    void end_of_elaboration() override;
    void follow_timing();
    void begin_slot();
    void drive();

    const chip_descriptor& chip_;
    pin_row segments_;
    pin_row grids_;
    bool traced_ = false;
    bool observed_ = false;

    scan_timing timing_;
    scan_step slot_start_ = 0;
    scan_position position_; ///< Of the next edge.
    bool scanning_ = false;
    bool new_slot_ = false;
    display_control slot_control_;
    std::uint16_t slot_word_ = 0;
    sc_core::sc_event due_;
};

} // namespace tm16xx::detail
