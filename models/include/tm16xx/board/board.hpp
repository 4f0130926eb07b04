#pragma once

/// @file
/// Declares `board`, the description of how LEDs and keys are wired to a chip.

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

/// Describes how the LEDs and keys of a display module are wired to its chip.
///
/// Each LED is connected between one of the chip's SEG (segment) pins and one of its GRID (digit)
/// pins. Each key connects a KS line, which is a key-scan output, to a K line, which is a key
/// input. All lines are numbered from 0 here, so segment 0 is the pin that the datasheet calls
/// SEG1.
///
/// Pass a board to a module in config::board.
struct board {
    /// The two pins to which one LED is connected.
    struct led {
        unsigned segment = 0; ///< The index of the SEG pin, or of the D pin on a TC8168.
        unsigned grid = 0;    ///< The index of the GRID pin, or of the C pin on a TC8168.
        unsigned chip = 0;    ///< The index of the chip in a chain of TC8168s. Otherwise it is 0.
    };

    /// The LEDs of one digit: segments a to g, followed by the decimal point. An element is empty
    /// if the digit does not have that LED.
    using digit = std::array<std::optional<led>, 8>;

    /// The additional LEDs of a digit that has 13 or 14 segments. The array holds the segments g2,
    /// h, j, k, l, m and n, in that order.
    ///
    /// Segment g2 is the right half of the middle bar. If g2 is present, segment g is only the left
    /// half. Segments h, j and k are the upper diagonal and vertical bars, from left to right.
    /// Segments l, m and n are the lower ones.
    using inner_segments = std::array<std::optional<led>, 7>;

    /// The LEDs of a dot matrix. The rows go from top to bottom, and each row from left to right.
    using matrix = std::vector<std::vector<led>>;

    /// A symbol that is not part of a digit, such as a colon or a power light.
    struct indicator {
        std::string name;      ///< The name of the symbol, such as "colon".
        std::vector<led> leds; ///< The LEDs that light the symbol.
    };

    /// A switch that connects a KS line to a K line.
    struct key {
        std::string name; ///< The name that device::press() takes, such as "S1".
        unsigned k = 0;   ///< The index of the K line.
        unsigned ks = 0;  ///< The index of the KS line.
    };

    std::string name;                  ///< The name of the board, which appears in reports.
    std::vector<digit> digits;         ///< The digits, from left to right.
    std::vector<indicator> indicators; ///< The symbols that are not part of a digit.
    std::vector<key> keys;             ///< The keys.
    bool key_diodes = true;            ///< True if each key has a diode in series.
    bool dio_pull_up = true;           ///< True if the board has a pull-up resistor on DIO.
    unsigned chain = 1;                ///< The number of chips. Only TC8168s can be chained.
    /// True if a 0 bit in a TC8168's latch turns the corresponding C pin on. By default a 1 does.
    bool commons_active_low = false;
    /// True if the chip has separate DIN and DOUT pins, and the board connects both to one wire.
    bool joins_dout = false;

    // The following members describe the circuit. Each is optional, and the model skips the checks
    // and estimates that depend on a missing value. docs/electrical.md explains them.

    /// The resistance of the pull-up on DIO, in ohms. If it is empty, but `dio_pull_up` and
    /// `dio_capacitance` are set, the model assumes 10 kΩ.
    std::optional<double> dio_pull_up_ohms{};
    /// The capacitance of the DIO line, in farads. The model adds 15 pF for the chip's pin.
    std::optional<double> dio_capacitance{};
    /// The supply voltage of the chip, in volts.
    std::optional<double> supply{};
    /// The supply voltage of the microcontroller that drives the chip, in volts.
    std::optional<double> host_supply{};
    /// The forward voltage of the LEDs, in volts.
    std::optional<double> led_forward{};
    /// The resistance of the pull-up on CLK, in ohms. If it is empty, but `clk_capacitance` is set,
    /// the model assumes 10 kΩ.
    std::optional<double> clk_pull_up_ohms{};
    /// The capacitance of the CLK line, in farads. The model adds 15 pF for the chip's pin.
    std::optional<double> clk_capacitance{};

    /// The additional LEDs of each digit that has more than seven segments. The key of the map is
    /// the digit's index in `digits`.
    std::map<std::size_t, inner_segments> inner{};
    /// The dot matrices, from left to right.
    std::vector<matrix> matrices{};

    /// Internal. The harness library stores the positions and colours of the parts here.
    std::any layout{};

    /// Returns the default board for a chip.
    ///
    /// That board has one digit on each GRID pin, with its segments on SEG1 to SEG8. It also has
    /// every possible key, with a name such as "K1/KS3". Some chips lack one of SEG1 to SEG8. For
    /// such a chip, the board uses the first eight SEG pins that exist, and has a digit only on the
    /// GRID pins that are available in every display mode.
    static board generic(const chip_descriptor& chip);

    /// Returns the key with the given name, or at the given position (such as "K1/KS3"). Letter
    /// case is ignored. The result is null if the board has no such key.
    const key* find_key(std::string_view wanted) const;
};

} // namespace tm16xx
