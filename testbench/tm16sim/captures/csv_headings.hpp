#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// What a column's heading says of times.
struct time_heading {
    enum class kind { other, time, sample };

    kind counts = kind::other;
    std::optional<int> exponent; ///< The unit is ten to this many picoseconds.
    std::string strange;         ///< What stands where the unit would, and is none.
};

/// Such as "Time [s]", "Zeit (ms)", "time_usec", "microseconds" or "Sample".
time_heading read_time_heading(std::string_view heading);

} // namespace tm16sim
