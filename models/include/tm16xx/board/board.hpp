#pragma once

#include <tm16xx/board/chips.hpp>

#include <any>
#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16xx {

/// How LEDs and keys are wired to a chip. Lines count from 0: segment 0 is SEG1.
struct board {
    /// One LED. On a chain of TC8168s, `segment` and `grid` are the D and C pins of chip `chip`.
    struct led {
        unsigned segment = 0;
        unsigned grid = 0;
        unsigned chip = 0;
    };

    /// Segments a to g, then the decimal point.
    using digit = std::array<std::optional<led>, 8>;

    /// The segments that a digit of 13 or 14 segments has in addition: g2, h, j, k, l, m and n.
    /// If g2 is wired, the digit's segment g is only the left half of the middle bar.
    using inner_segments = std::array<std::optional<led>, 7>;

    /// The rows of a dot matrix from the top down, each from left to right.
    using matrix = std::vector<std::vector<led>>;

    /// A symbol, such as a colon, that one or more LEDs light.
    struct indicator {
        std::string name;
        std::vector<led> leds;
    };

    /// A switch between a KS line and a K line.
    struct key {
        std::string name;
        unsigned k = 0;
        unsigned ks = 0;
    };

    std::string name;
    std::vector<digit> digits; ///< Left to right.
    std::vector<indicator> indicators;
    std::vector<key> keys;
    bool key_diodes = true;
    bool dio_pull_up = true;
    unsigned chain = 1;              ///< The number of TC8168s.
    bool commons_active_low = false; ///< A 0 in a TC8168's stage turns its C pin on.
    bool joins_dout = false;         ///< For a chip with DIN and DOUT: both are on one wire.

    // In ohms, farads and volts. What is left out is not checked or estimated.
    std::optional<double>
        dio_pull_up_ohms{}; ///< Else 10 kΩ, if `dio_pull_up` and a capacitance are set.
    std::optional<double> dio_capacitance{}; ///< Besides the chip's own 15 pF.
    std::optional<double> supply{};
    std::optional<double> host_supply{};
    std::optional<double> led_forward{};
    std::optional<double> clk_pull_up_ohms{}; ///< Else 10 kΩ, if `clk_capacitance` is set.
    std::optional<double> clk_capacitance{};  ///< Besides the chip's own 15 pF.

    /// The digits that have more than seven segments, by their index in `digits`.
    std::map<std::size_t, inner_segments> inner{};
    std::vector<matrix> matrices{}; ///< Left to right.

    /// Internal. The harness keeps the positions and colours of the parts here.
    std::any layout{};

    /// A digit on SEG1 to SEG8 of every grid, and every key under a name like "K1/KS3". A chip
    /// that lacks one of those pins gets the first eight segments of its mode with the fewest
    /// grids.
    static board generic(const chip_descriptor& chip);

    /// The key of that name or at that place ("K1/KS3"), in any letter case, or null.
    const key* find_key(std::string_view wanted) const;
};

} // namespace tm16xx
