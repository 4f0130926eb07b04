#include "tm16sim/wiring/shared_grids.hpp"

#include <algorithm>
#include <string>

namespace tm16sim::wiring {
namespace {

/// Splits a text into one string per digit, including the digit's decimal point. Colons are
/// dropped, because a colon is a separate LED.
std::vector<std::string> digits_of_text(const std::string& text) {
    std::vector<std::string> digits;
    for (const char character : text) {
        if (character == '.' && !digits.empty() && digits.back().size() == 1) {
            digits.back() += character;
        } else if (character != ':') {
            digits.push_back(character == '.' ? " ." : std::string{character});
        }
    }
    return digits;
}

/// Returns the evidence with each text reduced to the digits of one half. The display is assumed to
/// alternate between the halves every `block` digits. `turn` is 0 to keep the first block and every
/// second block after it, and 1 to keep the other blocks.
evidence with_digits_of_half(evidence seen, std::size_t block, std::size_t turn) {
    for (sighting& each : seen.sightings) {
        const std::vector<std::string> digits = digits_of_text(each.text);
        each.text.clear();
        for (std::size_t n = 0; n < digits.size(); ++n) {
            each.text += n / block % 2 == turn ? digits[n] : "";
        }
    }
    return seen;
}

/// Sorts the pins of one half into the order of the segments a to g. The remaining pin comes last,
/// as the decimal point.
std::array<unsigned, 8> in_order_of(const std::array<unsigned, 8>& pins,
                                    const segment_lines& lines) {
    std::array<unsigned, 8> ordered{};
    unsigned left = 0xFF;
    for (unsigned segment = 0; segment < letter_segments; ++segment) {
        ordered.at(segment) = pins.at(lines.at(segment));
        left &= ~(1U << lines.at(segment));
    }
    ordered.back() = pins.at(members_of(left).front());
    return ordered;
}

} // namespace

std::vector<grid_halves> plain_halves(const evidence& seen) {
    unsigned lit = 0;
    for (const snapshot& each : seen.snapshots) {
        for (const unsigned word : each.words) {
            lit |= word;
        }
    }
    const std::vector<unsigned> pins = members_of(seen.chip.segment_pins);
    std::vector<grid_halves> found;
    // The first digit uses eight pins if it has a decimal point, and otherwise seven. The second
    // digit uses the pins that follow.
    for (const std::size_t first_size : {8U, 7U}) {
        if (pins.size() < first_size + letter_segments ||
            members_of(lit >> pins[first_size]).size() < 3) {
            continue;
        }
        grid_halves halves{};
        for (std::size_t line = 0; line < 8; ++line) {
            halves[0][line] = line < first_size ? pins[line] : no_line;
            halves[1][line] = first_size + line < pins.size() ? pins[first_size + line] : no_line;
        }
        found.push_back(halves);
        std::reverse(halves[1].begin(), halves[1].begin() + static_cast<int>(first_size));
        found.push_back(halves);
    }
    return found;
}

std::vector<grid_halves> fitted_halves(const evidence& seen, const grid_halves& plain,
                                       const segment_finder& find) {
    std::size_t digits = 0;
    for (const sighting& each : seen.sightings) {
        digits = std::max(digits, digits_of_text(each.text).size());
    }
    std::vector<grid_halves> found;
    // If the user gave no text, no digits need to be divided between the halves, so one pass is
    // enough. If `plain` has mirrored halves, the loop is skipped, because it would give the same
    // results as for the unmirrored halves.
    const std::size_t longest_block = digits == 0 ? 1 : digits - 1;
    for (std::size_t block = 1; block <= longest_block && plain[1][0] < plain[1][1]; ++block) {
        for (std::size_t first_turn = 0; first_turn < (digits == 0 ? 1U : 2U); ++first_turn) {
            const auto order_of = [&](std::size_t half) {
                grid_halves alone = plain;
                alone.at(1 - half).fill(no_line);
                return find(with_digits_of_half(seen, block, first_turn ^ half), alone);
            };
            const auto first = order_of(0);
            const auto second = first ? order_of(1) : std::nullopt;
            if (first && second) {
                found.push_back({in_order_of(plain[0], *first), in_order_of(plain[1], *second)});
            }
        }
    }
    return found;
}

} // namespace tm16sim::wiring
