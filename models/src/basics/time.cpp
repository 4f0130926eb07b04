#include <tm16xx/basics/time.hpp>

#include <array>
#include <cstdlib>

namespace tm16xx {

std::string format_time(picoseconds time) {
    constexpr std::array units{" ns", " µs", " ms", " s"};
    const std::int64_t length = std::abs(time.count());
    std::size_t unit = 0;
    std::int64_t thousandth = 1;
    while (unit + 1 < units.size() && length >= thousandth * 1'000'000) {
        ++unit;
        thousandth *= 1000;
    }
    // Truncate instead of rounding, so that a time just below a limit never prints as the limit.
    const std::int64_t thousandths = length / thousandth;
    std::string text = std::to_string(thousandths / 1000);
    if (thousandths % 1000 != 0) {
        text += '.' + std::to_string(1000 + thousandths % 1000).substr(1);
        text.erase(text.find_last_not_of('0') + 1);
    }
    return (time.count() < 0 ? "-" : "") + text + units[unit];
}

} // namespace tm16xx
