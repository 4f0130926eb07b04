#pragma once

// Declares the timing limits and the electrical data that a chip_descriptor takes from the chip's
// datasheet. Include <tm16xx/chips.hpp> to use these types.

#include <tm16xx/basics/time.hpp>

namespace tm16xx {

/// The minimum times that a chip's serial interface requires.
///
/// A time that is exactly equal to its limit is legal. A limit of zero is not checked.
struct timing_limits {
    /// The minimum time that CLK stays high, and also the minimum time that it stays low.
    picoseconds clk_pulse = std::chrono::nanoseconds{400};
    /// The minimum period of CLK.
    picoseconds clk_period = std::chrono::microseconds{1};
    /// The minimum time that STB stays high between two transactions.
    picoseconds stb_pulse = std::chrono::microseconds{1};
    /// The minimum time that DIO is stable before a rising CLK edge.
    picoseconds data_setup = std::chrono::nanoseconds{100};
    /// The minimum time that DIO is stable after a rising CLK edge.
    picoseconds data_hold = std::chrono::nanoseconds{100};
    /// The minimum time from the last rising CLK edge of a transaction to the rising STB edge.
    picoseconds clk_to_stb = std::chrono::microseconds{1};
    /// The minimum time from the last rising CLK edge of a read command to the next falling CLK
    /// edge. Datasheets call it tWAIT.
    picoseconds read_wait = std::chrono::microseconds{1};

    /// The minimum period of CLK while the chip sends key data. Set it only if the chip needs a
    /// slower clock for reading than for writing.
    picoseconds read_clk_period{};
    /// The minimum setup time and hold time of a start or stop condition on a two-wire chip.
    picoseconds start_stop{};
};

/// The electrical limits and typical values from a chip's datasheet.
struct electrical_data {
    double min_supply = 4.5; ///< The lowest supply voltage that is allowed, in volts.
    double max_supply = 5.5; ///< The highest supply voltage that is allowed, in volts.
    /// The lowest input voltage that counts as high (VIH), as a fraction of the supply voltage.
    double high_share = 0.7;
    /// The current of a SEG pin, in amperes, when the voltage drop across its driver is 2 V.
    double segment_at_2v = 0.025;
    /// The current of a SEG pin, in amperes, when the voltage drop across its driver is 3 V.
    double segment_at_3v = 0.030;
    /// The on-resistance of a GRID pin, in ohms.
    double grid_resistance = 0.3 / 0.140;
    /// The resistance of the internal pull-up on DIO, in ohms, if the chip has such a pull-up.
    double dio_pull_up = 20e3;
    /// The absolute maximum current through one GRID pin, in amperes.
    double max_grid = 0.200;
    /// The absolute maximum power dissipation, in watts. The value 0 means that the chip's currents
    /// are unknown, and turns the power estimate off.
    double max_power = 0.400;
    /// The resistance of the internal pull-up on CLK, in ohms, or 0 if there is no such pull-up.
    double clk_pull_up = 0;
    /// VIH in volts, for a datasheet that gives a fixed voltage. If it is 0, `high_share` applies.
    double high_volts = 0;
};

} // namespace tm16xx
