#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// Describes whether a column of a CSV file holds times, and in which unit.
struct time_heading {
    enum class kind { other, time, sample };

    kind counts = kind::other; ///< Whether the column holds times, sample numbers, or neither.
    /// The time unit is ten to the power of `exponent` picoseconds.
    std::optional<int> exponent;
    std::string
        unknown_unit; ///< An unrecognised word in the heading, which may be meant as a unit.
};

/// Parses a heading such as "Time [s]", "Zeit (ms)", "time_usec", "microseconds" or "Sample".
time_heading read_time_heading(std::string_view heading);

} // namespace tm16sim
