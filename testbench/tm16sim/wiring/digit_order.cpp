#include "tm16sim/wiring/digit_order.hpp"

#include <algorithm>
#include <cstdlib>
#include <tuple>

namespace tm16sim::wiring {

namespace {

/// Assigns a common to `digit`, and moves other digits to other commons if necessary. This is the
/// augmenting-path step of bipartite matching. `owners` holds the digit of each common, or -1.
/// `tried` is the mask of the commons that have been visited. Returns false if there is no
/// solution.
bool place_digit(const std::vector<unsigned>& commons, std::size_t digit,
                 std::array<int, 16>& owners, unsigned& tried) {
    for (const bool may_move : {false, true}) {
        for (const unsigned common : members_of(commons[digit] & ~tried)) {
            if (owners.at(common) >= 0 && (!may_move || (tried >> common & 1U) != 0)) {
                continue;
            }
            tried |= 1U << common;
            if (owners.at(common) < 0 ||
                place_digit(commons, static_cast<std::size_t>(owners.at(common)), owners, tried)) {
                owners.at(common) = static_cast<int>(digit);
                return true;
            }
        }
    }
    return false;
}

/// Returns any assignment of a different common to each digit, or an empty list if none exists.
std::vector<unsigned> any_assignment(const std::vector<unsigned>& commons) {
    std::array<int, 16> owners{};
    owners.fill(-1);
    for (std::size_t digit = 0; digit < commons.size(); ++digit) {
        if (unsigned tried = 0; !place_digit(commons, digit, owners, tried)) {
            return {};
        }
    }
    std::vector<unsigned> chosen(commons.size());
    for (unsigned common = 0; common < owners.size(); ++common) {
        if (owners.at(common) >= 0) {
            chosen.at(static_cast<std::size_t>(owners.at(common))) = common;
        }
    }
    return chosen;
}

} // namespace

std::vector<unsigned> choose_commons(const std::vector<unsigned>& commons) {
    std::vector<unsigned> chosen;
    // ~0U acts as -1, so this loop tries consecutive commons in ascending and in descending order.
    for (const unsigned step : {1U, ~0U}) {
        for (const unsigned first : members_of(commons.front())) {
            chosen.clear();
            for (unsigned common = first; chosen.size() < commons.size() && common < 16 &&
                                          (commons[chosen.size()] >> common & 1U) != 0;
                 common += step) {
                chosen.push_back(common);
            }
            if (chosen.size() == commons.size()) {
                return chosen;
            }
        }
    }
    return any_assignment(commons);
}

std::vector<unsigned> usable_commons(const std::vector<unsigned>& commons) {
    std::vector<unsigned> usable(commons.size());
    for (std::size_t digit = 0; digit < commons.size(); ++digit) {
        std::vector<unsigned> forced = commons;
        for (const unsigned common : members_of(commons[digit])) {
            forced[digit] = 1U << common;
            usable[digit] |= any_assignment(forced).empty() ? 0 : forced[digit];
        }
    }
    return usable;
}

counting counting_of(const layout& chosen, unsigned common) {
    constexpr std::size_t enough = 20'000;
    counting found;
    std::optional<int> before;
    const auto& rows = chosen.matrix->rows;
    for (std::size_t snapshot = 0; snapshot < std::min(rows.size(), enough); ++snapshot) {
        if (snapshot > 0 && rows[snapshot][common] == rows[snapshot - 1][common]) {
            continue;
        }
        const char shown = chosen.character_at(snapshot, common);
        const bool all_dark = rows[snapshot] == std::array<std::uint16_t, 16>{};
        if (all_dark || (shown != ' ' && (shown < '0' || shown > '9'))) {
            continue;
        }
        // A dark digit is assumed to be a suppressed leading zero.
        const int value = shown == ' ' ? 0 : shown - '0';
        if (before && value != *before) {
            ++found.changes;
            found.up += value == *before + 1 || value == 0 ? 1 : 0;
            found.down += value == *before - 1 || *before == 0 ? 1 : 0;
            found.wraps += std::abs(value - *before) > 1 ? 1 : 0;
        }
        before = value;
    }
    return found;
}

std::size_t order_by_carries(layout& chosen) {
    std::array<std::pair<std::size_t, std::size_t>, 16> pace{};
    counting all;
    for (const unsigned common : chosen.digits) {
        const counting own = counting_of(chosen, common);
        pace.at(common) = {own.changes, own.wraps};
        all = {all.changes + own.changes, all.up + own.up, all.down + own.down};
    }
    std::vector<unsigned>& digits = chosen.digits;
    std::sort(digits.begin(), digits.end());
    // The display is treated as a counter only if at least three quarters of its changes count in
    // the same direction.
    if (all.changes == 0 || 4 * all.steps() < 3 * all.changes) {
        return 0;
    }
    const auto slower = [&](unsigned a, unsigned b) { return pace.at(a) < pace.at(b); };
    std::vector<unsigned> rising = digits;
    std::stable_sort(rising.begin(), rising.end(), slower);
    // Digits that change equally often are sorted by their pins. The two digits that change most
    // often reveal whether the pin numbers ascend or descend from left to right.
    const bool descends =
        rising.size() > 1 &&
        (slower(rising.end()[-2], rising.back()) && pace.at(rising.end()[-2]).first > 0
             ? rising.back() < rising.end()[-2]
             : rising.back() == digits.front() && slower(digits.back(), digits.front()));
    if (descends) {
        std::reverse(digits.begin(), digits.end());
    }
    std::stable_sort(digits.begin(), digits.end(), slower);
    std::size_t placed = 0;
    while (placed < digits.size() &&
           (placed + 1 == digits.size() || slower(digits.rbegin()[static_cast<int>(placed) + 1],
                                                  digits.rbegin()[static_cast<int>(placed)]))) {
        ++placed;
    }
    return placed;
}

} // namespace tm16sim::wiring
