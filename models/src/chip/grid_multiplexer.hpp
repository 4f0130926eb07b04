#pragma once

#include "chip/signals.hpp"
#include <tm16xx/basics/pins.hpp>

#include <array>
#include <deque>

namespace tm16xx::detail {

/// Drives the SEG and GRID pins. In a grid's slot, the SEG pins show that grid's bits of the
/// display RAM, and the GRID pin is on for the part of the slot that the duty sets. In the key
/// slot, the SEG pins carry the key scan (KS) pulses.
///
/// The RAM and the display settings are sampled at the start of each slot. The process runs only
/// when a pin may change, and does not run at all if no output is bound or traced.
class grid_multiplexer : public sc_core::sc_module {
public:
    in_port<scan_timing> timing{"timing"};
    in_port<display_control> control{"control"};
    in_port<ram_contents> ram{"ram"};
    in_port<bool> key_unread{"key_unread"};
    std::deque<output_pin> seg;
    std::deque<output_pin> grid;
    optional_out<output_levels> outputs{"outputs"}; ///< Carries all pins as one value, for tracing.
    /// Carries the current grid's number (from 1), or 0 in the key slot, for tracing.
    optional_out<unsigned> slot{"slot"};

    grid_multiplexer(const sc_core::sc_module_name& name, const chip_descriptor& chip);

private:
    /// A group of up to sixteen output pins that are driven from the bits of one word.
    class pin_row {
    public:
        /// Attaches the pins to this group. Returns true if at least one of them is bound.
        bool attach(std::deque<output_pin>& pins);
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
    scan_position position_; ///< The position in the scan at which the next edge occurs.
    bool scanning_ = false;
    bool new_slot_ = false;
    display_control slot_control_;
    std::uint16_t slot_word_ = 0;
    sc_core::sc_event due_;
};

} // namespace tm16xx::detail
