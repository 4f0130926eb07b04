#pragma once

#include "chip/signals.hpp"
#include <tm16xx/basics/pins.hpp>

namespace tm16xx::detail {

/// Shifts bytes in on rising CLK, and key bytes out on falling CLK.
class serial_interface : public sc_core::sc_module {
public:
    serial_pins pins;
    load_port load;
    in_port<std::uint64_t> reply{"reply"};
    out_port<serial_byte> received{"received"};
    /// The bit that the chip is sending, X while DIO is rising to it, or Z outside a read.
    out_port<sc_dt::sc_logic> answer{"answer"};
    /// A clk_source, from a host whose CLK is a bool signal and so cannot show that it is released.
    optional_in<int> clk_by{"clk_by"};

    serial_interface(const sc_core::sc_module_name& name, const chip_descriptor& chip,
                     const config& settings);

    const serial_logic& logic() const { return logic_; }
    const frame_progress& frame() const { return logic_.frame(); }
    /// Returns what a probe sees on the wires, however DIO is bound.
    serial_levels probe() const;

private:
    serial_levels levels_on_pins() const;
    void follow_pins();
    void drive_dio(picoseconds time);

    const chip_descriptor& chip_;
    const bool recorded_; ///< `dio_in` replays a capture, with a real chip's answers in it.
    serial_logic logic_;
    bool started_ = false;
    sc_dt::sc_logic driven_ = sc_dt::SC_LOGIC_X;
    sc_core::sc_event dio_settled_;
};

/// An sc_logic value as a level on DIO.
dio_level dio_level_of(sc_dt::sc_logic_value_t value);

/// A CLK pin that nothing drives is taken to be pulled up by the board.
clk_source clk_source_of(const input_pin& clk);

} // namespace tm16xx::detail
