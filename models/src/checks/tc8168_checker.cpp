#include "checks/tc8168_checker.hpp"

#include "logic/tc8168_logic.hpp"

#include <algorithm>
#include <utility>

namespace tm16xx::detail {
namespace refresh {

/// The longest refresh period that does not flicker.
constexpr picoseconds longest_period = std::chrono::milliseconds{20};
/// If a digit is dark for less than this time, the gap counts as dimming or blanking, and not as
/// the end of the digit's turn.
constexpr picoseconds shortest_gap = std::chrono::milliseconds{2};
/// A digit whose refresh period is at least this long is assumed to blink on purpose. The exception
/// is a slow scan, in which the digits take turns and each turn is shorter than this time.
constexpr picoseconds blink = std::chrono::milliseconds{100};
/// The longest refresh period that still counts as a slow scan.
constexpr picoseconds slowest_scan = std::chrono::seconds{1};

} // namespace refresh

tc8168_checker::tc8168_checker(const tc8168_descriptor& chip, const board& wiring,
                               const config& settings, finding_log& log)
    : chip_{chip}, wiring_{wiring},
      uncertainty_{settings.sample_period.value_or(picoseconds{})}, log_{log},
      digits_(wiring.digits.size()) {}

void tc8168_checker::clocked(picoseconds now) {
    constexpr picoseconds tenth_of_test_period = std::chrono::nanoseconds{200};
    const picoseconds before = std::exchange(last_clock_, now);
    if (before != never && now - before + uncertainty_ < tenth_of_test_period) {
        log_.raise(rule::untested_clock, now, [&] {
            return "the CLK period is " + format_time(now - before) +
                   ". The datasheet sets no limit, but measures its figures at 500 kHz.";
        });
    }
}

void tc8168_checker::outputs_changed(picoseconds now, const std::vector<tc8168_state>& chain) {
    if (open_clock_ == now) {
        open_clock_ = never;
        log_.raise(rule::ghosting, now, [] {
            return "CLK rose while EN was high, so the shifting bits appear on the outputs and "
                   "light wrong segments. Keep EN low while shifting, then pulse it high.";
        });
    }

    const picoseconds previous_turn = latest_turn_;
    for (std::size_t n = 0; n < digits_.size(); ++n) {
        digit_history& digit = digits_[n];
        const bool lit = is_lit(wiring_.digits[n], chain);
        if (lit && !digit.lit) {
            lights_up(n, now, previous_turn >= digit.dark_since && previous_turn < now);
        } else if (!lit && digit.lit) {
            digit.dark_since = now;
        }
        digit.lit = lit;
    }
}

bool tc8168_checker::is_lit(const board::digit& digit,
                            const std::vector<tc8168_state>& chain) const {
    return std::any_of(digit.begin(), digit.end(), [&](const std::optional<board::led>& led) {
        if (!led) {
            return false;
        }
        const tc8168_outputs on{chip_, chain[led->chip].latch};
        return on.segment(led->segment) && on.common(led->grid);
    });
}

void tc8168_checker::lights_up(std::size_t digit, picoseconds now, bool others_had_a_turn) {
    digit_history& past = digits_[digit];
    if (past.refreshed) {
        if (!others_had_a_turn && now - past.dark_since < refresh::shortest_gap) {
            return;
        }
        const picoseconds period = now - *past.refreshed;
        const bool scanned = others_had_a_turn && period <= refresh::slowest_scan &&
                             past.dark_since - *past.refreshed < refresh::blink;
        const bool slow =
            period > refresh::longest_period + uncertainty_ && (scanned || period < refresh::blink);
        // A single long period is only a pause in the scan, for example when the digit blinks.
        if (slow && past.was_slow) {
            log_.raise(rule::flicker, now, [&] {
                return "digit " + std::to_string(digit + 1) + " is refreshed every " +
                       format_time(period) + "; a steady picture needs " +
                       format_time(refresh::longest_period) +
                       " (50 Hz). Light each digit for a shorter time.";
            });
        }
        past.was_slow = slow;
    }
    past.refreshed = latest_turn_ = now;
}

} // namespace tm16xx::detail
