#pragma once

namespace tm16xx {

/// An estimate of the current and power that the LEDs draw through the chip.
///
/// The estimate uses the typical values in the datasheet. According to the datasheets' minimum and
/// maximum values, a real chip can draw from about 40 % less to about 70 % more.
struct power_estimate {
    /// The mean supply current of the LEDs, in mA. The chip's own logic draws up to 5 mA more.
    double supply_ma = 0;
    /// The current through one GRID pin (or one C pin of a TC8168) while that pin is on, in mA.
    double peak_grid_ma = 0;
    /// The mean power that the chip dissipates, in mW.
    double chip_mw = 0;
};

} // namespace tm16xx
