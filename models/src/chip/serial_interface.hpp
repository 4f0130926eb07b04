#pragma once

#include "chip/signals.hpp"
#include <tm16xx/basics/pins.hpp>

namespace tm16xx::detail {

/// Shifts bytes in on rising CLK edges, and shifts key bytes out on falling CLK edges.
class serial_interface : public sc_core::sc_module {
public:
    serial_pins pins;
    load_port load;
    in_port<std::uint64_t> reply{"reply"};
    out_port<serial_byte> received{"received"};
    /// Carries the bit that the chip is sending. The value is X while DIO is still rising to a 1,
    /// and Z while the chip is not sending.
    out_port<sc_dt::sc_logic> answer{"answer"};
    /// Carries a clk_source value, which says whether CLK is driven or only pulled up. A host binds
    /// this port if its CLK is a bool signal, because a bool cannot show that the line is released.
    optional_in<int> clk_by{"clk_by"};

    serial_interface(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                     const config& settings);

    const serial_logic& logic() const { return logic_; }
    const frame_progress& frame() const { return logic_.frame(); }
    /// Returns the levels that a logic analyser would see on the wires, whichever DIO ports are
    /// bound.
    serial_levels probe() const;

private:
    serial_levels levels_on_pins() const;
    void follow_pins();
    void drive_dio(picoseconds time);

    const chip_descriptor& chip_;
    /// True if `dio_in` replays a capture, which already contains a real chip's answers.
    const bool from_capture_;
    serial_logic logic_;
    bool started_ = false;
    sc_dt::sc_logic driven_ = sc_dt::SC_LOGIC_X;
    sc_core::sc_event dio_settled_;
};

/// Converts an sc_logic value to a dio_level.
dio_level dio_level_of(sc_dt::sc_logic_value_t value);

/// Returns what holds CLK high. If nothing drives the pin, the board is assumed to pull it up.
clk_source clk_source_of(const input_pin& clk);

} // namespace tm16xx::detail
