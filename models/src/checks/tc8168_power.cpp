#include "checks/tc8168_power.hpp"

#include "logic/electrical.hpp"
#include "logic/tc8168_logic.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>
#include <utility>

namespace tm16xx::detail {

namespace {

/// The currents are averaged over windows of this length, which covers a whole scan period of any
/// display that does not flicker.
constexpr picoseconds power_window = std::chrono::milliseconds{20};

} // namespace

tc8168_power::tc8168_power(const tc8168_descriptor& chip, const board& wiring, finding_log& log)
    : chip_{chip}, wiring_{wiring}, checks_{chip.name, chip.electrical, wiring, log},
      leds_(wiring.chain), milliamperes_(wiring.chain),
      means_(wiring.chain), window_end_{power_window} {
    for_each_led(wiring, [this](const board::led& led) {
        leds_[led.chip].at(led.grid) |= 1U << led.segment;
    });
}

// If several commons are on together, they share the current of each D pin.
void tc8168_power::outputs_changed(picoseconds now, const std::vector<tc8168_state>& chain) {
    if (!checks_.estimates()) {
        return;
    }
    advance(now);
    for (std::size_t n = 0; n < chain.size(); ++n) {
        const tc8168_outputs on{chip_, chain[n].latch};
        common_values shares{};
        for (unsigned segment = 0; segment < chip_.segments; ++segment) {
            std::bitset<8> lit;
            for (unsigned common = 0; common < chip_.commons; ++common) {
                lit[common] = on.segment(segment) && on.common(common) &&
                              (leds_[n][common] >> segment & 1U) != 0;
            }
            for (unsigned common = 0; common < chip_.commons; ++common) {
                shares[common] += lit[common] ? 1 / static_cast<double>(lit.count()) : 0;
            }
        }
        for (unsigned common = 0; common < chip_.commons; ++common) {
            milliamperes_[n][common] =
                1e3 * shares[common] * led_current(chip_.electrical, wiring_, shares[common]);
        }
    }
}

// At most two averaging windows are evaluated: the window in progress and the next one. The outputs
// have been constant since the previous call, so any further window would repeat the second
// window's result.
void tc8168_power::advance(picoseconds now) {
    for (int closed = 0; checks_.estimates() && closed < 2 && window_end_ <= now; ++closed) {
        add_span(window_end_);
        const double volts =
            std::max(wiring_.supply.value_or(0) - wiring_.led_forward.value_or(0), 0.0);
        power_estimate drawn{0, std::exchange(peak_, 0), 0};
        double common_ma = 0;
        for (common_values& means : means_) {
            const double total = std::accumulate(means.begin(), means.end(), 0.0);
            drawn.supply_ma += total;
            drawn.chip_mw = std::max(drawn.chip_mw, total * volts);
            common_ma = std::max(common_ma, *std::max_element(means.begin(), means.end()));
            means = {};
        }
        checks_.check_current(
            window_end_, drawn, common_ma, drawn.chip_mw,
            "Keep the scan running, so that no common stays on, or put resistors in the D lines.");
        if (closed == 1) {
            counted_until_ = now;
        }
        window_end_ = counted_until_ + power_window;
    }
    if (checks_.estimates()) {
        add_span(now);
    }
}

void tc8168_power::add_span(picoseconds end) {
    const double share =
        std::chrono::duration<double>{end - std::exchange(counted_until_, end)} / power_window;
    for (std::size_t n = 0; n < means_.size() && share > 0; ++n) {
        for (std::size_t common = 0; common < means_[n].size(); ++common) {
            means_[n][common] += share * milliamperes_[n][common];
            peak_ = std::max(peak_, milliamperes_[n][common]);
        }
    }
}

} // namespace tm16xx::detail
