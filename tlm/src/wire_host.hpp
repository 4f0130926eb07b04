#pragma once

#include "logic/serial_logic.hpp"

#include <systemc>

#include <optional>

namespace tm16xx::detail {

/// The host's end of the serial bus at the level `wires`. It turns a call from an initiator's
/// thread into edges on signals, and lets that thread wait while they happen. It knows nothing of
/// the chip: what it reads is what the wire carries.
///
///     STB  ‾‾\_______________________________/‾‾
///     CLK  ‾‾‾‾\__/‾‾\__/‾‾\_ ... _/‾‾\__/‾‾‾‾‾‾
///     DIO  ----< bit0 >< bit1 > ... >< bit7 >---
///                 ^     ^                ^          both sides sample when CLK rises
class wire_host : public sc_core::sc_module {
public:
    sc_core::sc_out<bool> stb{"stb"};
    sc_core::sc_out<bool> clk{"clk"};
    /// The two directions of DIO. On most chips both are bound to one resolved signal.
    sc_core::sc_out<sc_dt::sc_logic> dio_out{"dio_out"};
    sc_core::sc_in<sc_dt::sc_logic> dio_in{"dio_in"};
    /// High while the host's own pull-up on DIO is on, which sc_logic cannot express.
    sc_core::sc_out<bool> pull_up{"pull_up"};
    /// A clk_source, which tells whether a high CLK is driven or only released.
    sc_core::sc_out<int> clk_by{"clk_by"};

    /// `board_pulls_up` tells whether the chip or the board has a resistor that pulls DIO up.
    wire_host(const sc_core::sc_module_name& name, bool board_pulls_up);

    // Only a thread can call these three, because they wait.

    /// Sets the three wires, and returns when the chip has reacted.
    void set_wires(const serial_levels& levels);
    /// Clocks eight bits. Without a byte to send, the host releases DIO so that the chip can drive
    /// it. Returns the bits that were on DIO.
    std::uint8_t shift_byte(std::optional<std::uint8_t> sent, std::chrono::nanoseconds period);
    /// Returns at once if `time` has passed.
    void wait_until(picoseconds time);

    /// Sets the wires without waiting. Of two such calls in one delta cycle, the second counts.
    void drive(const serial_levels& levels);
    const serial_levels& driven() const { return levels_; }
    /// Returns the level on DIO. A line that nothing drives or pulls up reads low.
    bool read_dio() const;

    /// While this is set, the calls that wait still take their time, but leave the wires alone.
    bool muted = false;

private:
    void write_ports();

    const bool board_pulls_up_;
    serial_levels levels_;
    sc_core::sc_event levels_changed_;
};

} // namespace tm16xx::detail
