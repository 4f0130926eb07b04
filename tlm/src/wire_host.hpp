#pragma once

#include "logic/serial_logic.hpp"

#include <systemc>

#include <optional>

namespace tm16xx::detail {

/// Drives the host's side of the serial bus at the wire level.
///
/// It turns a call from an initiator's thread into edges on signals, and makes that thread wait
/// while the edges happen. It has no access to the chip, so a read returns whatever is on the wire.
///
///     STB  ‾‾\_______________________________/‾‾
///     CLK  ‾‾‾‾\__/‾‾\__/‾‾\_ ... _/‾‾\__/‾‾‾‾‾‾
///     DIO  ----< bit0 >< bit1 > ... >< bit7 >---
///                 ^     ^                ^          both sides sample when CLK rises
class wire_host : public sc_core::sc_module {
public:
    sc_core::sc_out<bool> stb{"stb"};
    sc_core::sc_out<bool> clk{"clk"};
    /// The output half of DIO. For most chips, it is bound to the same resolved signal as `dio_in`.
    sc_core::sc_out<sc_dt::sc_logic> dio_out{"dio_out"};
    sc_core::sc_in<sc_dt::sc_logic> dio_in{"dio_in"};
    /// This output is high while the host's pull-up on DIO is enabled. It is a separate signal
    /// because sc_logic has no value for a weak pull-up.
    sc_core::sc_out<bool> pull_up{"pull_up"};
    /// This output carries a clk_source value, which says whether CLK is driven or only pulled up.
    sc_core::sc_out<int> clk_by{"clk_by"};

    /// `board_pulls_up` is true if the chip or the board has a pull-up resistor on DIO.
    wire_host(const sc_core::sc_module_name& name, bool board_pulls_up);

    // The next three functions call wait(), so only a thread can use them.

    /// Sets the three wires, and returns when the chip has reacted.
    void set_wires(const serial_levels& levels);
    /// Generates eight clock pulses, and returns the bits that were sampled on DIO. If `sent` is
    /// empty, the host releases DIO so that the chip can drive it.
    std::uint8_t shift_byte(std::optional<std::uint8_t> sent, std::chrono::nanoseconds period);
    /// Waits until the absolute time `time`, or returns immediately if that time has passed.
    void wait_until(picoseconds time);

    /// Sets the wires without waiting. If it is called twice in a delta cycle, the last call wins.
    void drive(const serial_levels& levels);
    const serial_levels& driven() const { return levels_; }
    /// Returns the level on DIO. A line that nothing drives or pulls up reads low.
    bool read_dio() const;

    /// While `muted` is true, set_wires() and shift_byte() wait as usual, but change no wire.
    bool muted = false;

private:
    void write_ports();

    const bool board_pulls_up_;
    serial_levels levels_;
    sc_core::sc_event levels_changed_;
};

} // namespace tm16xx::detail
