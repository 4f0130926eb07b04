#include "tm16sim/cpu/pin_log.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {

namespace {

constexpr std::size_t max_samples = 30'000;

/// As it is sent, lowest bit first. The TM1650's 0x48 and 0x68 to 0x6E go the other way.
bool is_two_wire_command(unsigned byte) {
    return (byte >= 0x40 && (byte & 0x30U) == 0) || byte == 0x12 || (byte & 0x9FU) == 0x16;
}

/// Whether most transfers are whole bytes, of nine clocks or on the TM1640 of eight, between start
/// or stop conditions. Many drivers make a start by accident at the ninth clock, so that data looks
/// like a command; a quarter of true ones is enough.
bool is_two_wire_bus(const std::deque<sample>& samples, std::size_t clock, std::size_t data) {
    unsigned transfers = 0;
    unsigned commands = 0;
    unsigned whole = 0;
    std::optional<unsigned> clocks;
    unsigned command = 0;
    std::uint64_t before = samples.front().levels.high();
    for (const sample& next : samples) {
        const std::uint64_t now = next.levels.high();
        const std::uint64_t changed = now ^ std::exchange(before, now);
        const auto bit = [](std::uint64_t levels, std::size_t probe) {
            return static_cast<unsigned>(levels >> probe & 1U);
        };
        if (bit(changed & now, clock) != 0 && clocks) {
            command |= *clocks < 8 ? bit(now, data) << *clocks : 0;
            ++*clocks;
        } else if (bit(changed, data) != 0 && bit(now, clock) != 0) {
            if (const unsigned count = clocks.value_or(0); count >= 8) {
                ++transfers;
                whole += count % 9 <= 1 || count % 8 <= 1 ? 1 : 0;
                commands += is_two_wire_command(command) ? 1 : 0;
            }
            clocks = bit(now, data) == 0 ? std::optional{0U} : std::nullopt;
            command = 0;
        }
    }
    return 2 * whole > transfers && 4 * commands >= transfers;
}

} // namespace

std::size_t pin_log::probe_of(mcu_pin pin) {
    const auto place =
        static_cast<std::size_t>(std::find(pins_.begin(), pins_.end(), pin) - pins_.begin());
    if (place == pins_.size()) {
        pins_.push_back(pin);
        edges_.push_back(0);
    }
    return place;
}

void pin_log::add(char port, unsigned moved, unsigned low) {
    const bool recording = moved != 0 && samples_.size() < max_samples;
    if (recording) {
        samples_.push_back(samples_.back());
    }
    for (; moved != 0; moved &= moved - 1) {
        const auto bit = static_cast<unsigned>(__builtin_ctz(moved));
        const std::size_t probe = probe_of({port, bit});
        ++edges_[probe];
        if (recording && probe < probe_levels::capacity) {
            samples_.back().levels.set(probe, (low >> bit & 1U) != 0 ? level::low : level::high);
        }
    }
}

std::map<mcu_pin, std::uint64_t> pin_log::toggled() const {
    std::map<mcu_pin, std::uint64_t> found;
    for (std::size_t probe = 0; probe < pins_.size(); ++probe) {
        if (edges_[probe] >= 2) {
            found[pins_[probe]] = edges_[probe];
        }
    }
    return found;
}

std::optional<std::array<mcu_pin, wire_count>>
pin_log::better_wiring(const protocol& family, const std::array<mcu_pin, wire_count>& wired) const {
    const std::size_t count = std::min(pins_.size(), probe_levels::capacity);
    double best_fit = 0.5;
    std::optional<std::array<mcu_pin, wire_count>> best;
    for (std::size_t strobe = 0; strobe < count; ++strobe) {
        for (std::size_t clock = 0; clock < count; ++clock) {
            if (edges_[strobe] < 2 || edges_[clock] < 4 * edges_[strobe]) {
                continue;
            }
            const data_fit fit = family.fit(samples_, strobe, clock);
            for (std::size_t data = 0; data < count; ++data) {
                const std::array pins{pins_[strobe], pins_[clock], pins_[data]};
                if (pins == wired && fit[data] > 0) {
                    return std::nullopt;
                }
                if (fit[data] >= best_fit && data != strobe && data != clock) {
                    best_fit = fit[data];
                    best = pins;
                }
            }
        }
    }
    return best;
}

std::optional<std::array<mcu_pin, 2>> pin_log::two_wire_bus() const {
    const std::size_t count = std::min(pins_.size(), probe_levels::capacity);
    for (std::size_t clock = 0; clock < count; ++clock) {
        for (std::size_t data = 0; data < count && edges_[clock] >= 18; ++data) {
            if (data != clock && is_two_wire_bus(samples_, clock, data)) {
                return std::array{pins_[clock], pins_[data]};
            }
        }
    }
    return std::nullopt;
}

} // namespace tm16sim
