#pragma once

namespace tm16xx {

/// What the LEDs draw, from a datasheet's typical values. It is an estimate: the sheets' own spread
/// is from about 40 % less to 70 % more.
struct power_estimate {
    double supply_ma = 0;    ///< The mean. The chip's logic takes up to 5 mA more.
    double peak_grid_ma = 0; ///< Through one grid or common, while that is on.
    double chip_mw = 0;
};

} // namespace tm16xx
