// Implements the helpers for progress and sample rates that the readers of all formats share.

#include "tm16sim/captures/capture.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/formats.hpp"

#include <algorithm>

namespace tm16sim {

std::optional<double> capture_text::progress() const {
    if (size.value_or(0) == 0) {
        return std::nullopt;
    }
    return std::min(1.0, static_cast<double>(lines.bytes_read()) / static_cast<double>(*size));
}

tm16xx::picoseconds time_of_sample(std::int64_t index, std::uint64_t hertz) {
    constexpr __int128_t largest = tm16xx::picoseconds::max().count();
    const __int128_t time = __int128_t{index} * std::pico::den / hertz;
    return tm16xx::picoseconds{static_cast<std::int64_t>(std::clamp(time, -largest, largest))};
}

tm16xx::picoseconds period_of(std::uint64_t hertz) {
    return tm16xx::picoseconds{(std::pico::den + hertz - 1) / hertz};
}

std::optional<std::uint64_t> stated_sample_rate(std::string_view comment) {
    const std::string text = lower_case(comment);
    for (const std::string_view label : {"samplerate:", "sample rate:", "channels at "}) {
        if (const std::size_t at = text.find(label); at != std::string::npos) {
            const std::string rest = text.substr(at + label.size());
            try {
                return parse_frequency(rest.substr(0, rest.find_first_of(",;\t\"")));
            } catch (const user_error&) {
                return std::nullopt; // A comment is free text, so this is not an error.
            }
        }
    }
    return std::nullopt;
}

} // namespace tm16sim
