// Finds a chip's bus among many recorded pins, by decoding the traffic for each choice of wires. A
// "probe" is one recorded pin, and a sample holds the levels of all probes as bit masks. A "strobe"
// is a chip select: STB, or EN on the TC8168.

#include "tm16sim/captures/bus_search.hpp"

#include "tm16sim/captures/pauses.hpp"
#include "tm16sim/captures/protocol.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace tm16sim {
namespace {

/// The rising clock edges that occur while a strobe is active.
struct clock_burst {
    std::size_t first = 0; ///< The index of the burst's first edge among all rising clock edges.
    std::size_t clocks = 0;
    /// The levels of all probes at each of the first eight edges.
    std::array<std::uint64_t, 8> first_byte{};
};

std::vector<clock_burst> bursts_of(const std::deque<sample>& samples, std::size_t strobe,
                                   std::size_t clock, level selecting = level::low) {
    std::vector<clock_burst> bursts;
    clock_burst open;
    std::size_t clocks = 0;
    std::uint64_t before = samples.front().levels.high();
    for (const sample& next : samples) {
        const std::uint64_t now = next.levels.high();
        const std::uint64_t rose = now & ~std::exchange(before, now);
        const bool selected = ((now >> strobe & 1U) == 0) == (selecting == level::low);
        if ((rose >> clock & 1U) != 0) {
            if (selected && open.clocks < open.first_byte.size()) {
                open.first = clocks - open.clocks;
                open.first_byte.at(open.clocks) = now;
            }
            open.clocks += selected ? 1 : 0;
            ++clocks;
        }
        if (!selected && open.clocks > 0) {
            bursts.push_back(std::exchange(open, {}));
        }
    }
    return bursts;
}

/// The result of decoding a list of bursts, with one particular probe as the data wire.
struct decoded_traffic {
    std::vector<clock_burst> commands; ///< The bursts that are plausible transactions.
    std::size_t implausible = 0;       ///< The number of bursts that are not plausible.
    bool reads_keys = false;

    bool is_legible() const { return !commands.empty() && commands.size() >= 2 * implausible; }
};

decoded_traffic decode_in_order(const std::vector<clock_burst>& bursts, std::size_t data,
                                bool highest_first) {
    constexpr std::uint8_t read_keys = 0x42;
    decoded_traffic found;
    for (const clock_burst& burst : bursts) {
        std::uint8_t command = 0;
        for (std::size_t bit = 0; bit < 8; ++bit) {
            command |= static_cast<std::uint8_t>((burst.first_byte.at(bit) >> data & 1U)
                                                 << (highest_first ? 7 - bit : bit));
        }
        // Drivers often omit the last clock pulse of a read, or write past the end of the RAM.
        const bool is_open_ended = command == read_keys || command >> 4U == 0xC;
        const bool whole = burst.clocks % 8 <= 1 || (command == read_keys && burst.clocks > 8);
        const std::size_t bytes = burst.clocks / 8;
        if (burst.clocks == 1 || (burst.clocks == 8 && command == 0)) {
            // A lone clock pulse is harmless, and any wire that stays low decodes as command 0x00.
            continue;
        }
        if (bytes > 0 && whole && is_plausible_transaction(command, is_open_ended ? 1 : bytes)) {
            found.commands.push_back(burst);
            found.reads_keys = found.reads_keys || (command == read_keys && bytes > 1);
        } else if (!whole ||
                   (command != 0x40 && command != 0x44 && (command >> 4U != 4 || bytes > 1))) {
            // The condition excuses two common driver bugs: a data command with a wrong bit, and a
            // data command that is not followed by an STB pulse.
            ++found.implausible;
        }
    }
    return found;
}

// Firmware with the wrong bit order needs a diagnosis too, so both orders are tried.
decoded_traffic decode_bursts(const std::vector<clock_burst>& bursts, std::size_t data) {
    decoded_traffic usual = decode_in_order(bursts, data, false);
    return usual.is_legible() ? usual : decode_in_order(bursts, data, true);
}

struct strobe_candidate {
    std::size_t probe;
    decoded_traffic traffic;
};

/// Removes each candidate for STB whose transactions are already covered by candidates with more
/// transactions. This rejects a pin that is low only while the real STB is low, such as an activity
/// LED. It also rejects a pin that stays low across several transactions.
void drop_false_strobes(std::vector<strobe_candidate>& strobes, std::size_t clocks) {
    std::stable_sort(strobes.begin(), strobes.end(), [](const auto& a, const auto& b) {
        return a.traffic.commands.size() > b.traffic.commands.size();
    });
    std::vector<bool> taken(clocks);
    std::vector<strobe_candidate> kept;
    for (strobe_candidate& each : strobes) {
        const std::vector<clock_burst>& commands = each.traffic.commands;
        if (std::any_of(commands.begin(), commands.end(),
                        [&](const clock_burst& burst) { return !taken.at(burst.first); })) {
            for (const clock_burst& burst : commands) {
                std::fill_n(taken.begin() + static_cast<std::ptrdiff_t>(burst.first), burst.clocks,
                            true);
            }
            kept.push_back(std::move(each));
        }
    }
    std::stable_sort(kept.begin(), kept.end(), [](const auto& a, const auto& b) {
        return a.traffic.commands.front().first < b.traffic.commands.front().first;
    });
    strobes = std::move(kept);
}

/// The clock pulses between a start condition and the next start or stop condition.
struct two_wire_transfer {
    unsigned clocks = 0;
    std::uint8_t first_byte = 0; ///< The first bit on the wire is bit 0.
};

std::vector<two_wire_transfer> transfers_of(const std::deque<sample>& samples, std::size_t clock,
                                            std::size_t data) {
    std::vector<two_wire_transfer> transfers;
    two_wire_transfer open;
    bool is_open = false;
    std::uint64_t before = samples.front().levels.high();
    for (const sample& next : samples) {
        const std::uint64_t now = next.levels.high();
        const std::uint64_t changed = now ^ std::exchange(before, now);
        const auto level = static_cast<unsigned>(now >> data & 1U);
        if (((changed & now) >> clock & 1U) != 0) {
            open.first_byte |=
                static_cast<std::uint8_t>(open.clocks < 8 ? level << open.clocks : 0);
            ++open.clocks;
        } else if ((changed >> data & now >> clock & 1U) != 0) {
            if (is_open && open.clocks >= 8) {
                transfers.push_back(open);
            }
            open = {};
            is_open = level == 0;
        }
    }
    return transfers;
}

} // namespace

bus_search::bus_search(const std::deque<sample>& samples, std::size_t probes)
    : samples_{samples}, rises_(std::min(probes, probe_levels::capacity)) {
    std::uint64_t before = samples.front().levels.high();
    for (const sample& next : samples) {
        const std::uint64_t now = next.levels.high();
        for (std::uint64_t rose = now & ~std::exchange(before, now); rose != 0; rose &= rose - 1) {
            ++rises_.at(static_cast<std::size_t>(__builtin_ctzll(rose)));
        }
    }
}

bool bus_search::may_be_strobe_and_clock(std::size_t strobe, std::size_t clock) const {
    return rises_[strobe] > 0 && rises_[clock] >= std::max<std::size_t>(4 * rises_[strobe], 8);
}

bool bus_search::is_legible(std::size_t strobe, std::size_t clock, std::size_t data,
                            level selecting) const {
    return std::max({strobe, clock, data}) < rises_.size() &&
           decode_bursts(bursts_of(samples_, strobe, clock, selecting), data).is_legible();
}

std::optional<found_bus> bus_search::command_bus() const {
    std::optional<found_bus> best;
    std::size_t most_commands = 0;
    for (std::size_t clock = 0; clock < rises_.size(); ++clock) {
        std::vector<std::vector<clock_burst>> bursts(rises_.size());
        for (std::size_t strobe = 0; strobe < rises_.size(); ++strobe) {
            if (may_be_strobe_and_clock(strobe, clock)) {
                bursts[strobe] = bursts_of(samples_, strobe, clock);
            }
        }
        for (std::size_t data = 0; data < rises_.size(); ++data) {
            std::vector<strobe_candidate> strobes;
            for (std::size_t strobe = 0; strobe < rises_.size(); ++strobe) {
                if (decoded_traffic traffic = decode_bursts(bursts[strobe], data);
                    traffic.is_legible() && data != strobe && data != clock) {
                    strobes.push_back({strobe, std::move(traffic)});
                }
            }
            drop_false_strobes(strobes, rises_[clock]);
            found_bus bus{{}, clock, data};
            std::size_t commands = 0;
            for (const strobe_candidate& each : strobes) {
                bus.strobes.push_back(each.probe);
                bus.reads_keys = bus.reads_keys || each.traffic.reads_keys;
                commands += each.traffic.commands.size();
            }
            if (commands > most_commands) {
                most_commands = commands;
                best = std::move(bus);
            }
        }
    }
    return best;
}

std::optional<found_bus>
bus_search::shift_register_bus(const std::array<std::size_t, 3>& wired) const {
    double best_fit = 0.5;
    std::optional<found_bus> best;
    for (std::size_t strobe = 0; strobe < rises_.size(); ++strobe) {
        for (std::size_t clock = 0; clock < rises_.size(); ++clock) {
            if (!may_be_strobe_and_clock(strobe, clock)) {
                continue;
            }
            const data_fit fit = tc8168_protocol().fit(samples_, strobe, clock);
            for (std::size_t data = 0; data < rises_.size(); ++data) {
                if (wired == std::array{strobe, clock, data} && fit[data] > 0) {
                    return std::nullopt;
                }
                // If two candidates for EN fit about equally well, the one with more edges wins.
                // The other may be an LED that blinks in step with the multiplexing.
                const bool is_better =
                    fit[data] > best_fit + 0.05 ||
                    (fit[data] >= best_fit - 0.05 &&
                     (!best || rises_[strobe] > rises_[best->strobes.front()] ||
                      (strobe == best->strobes.front() && fit[data] > best_fit)));
                if (is_better && fit[data] >= 0.5 && data != strobe && data != clock) {
                    best_fit = fit[data];
                    best = found_bus{{strobe}, clock, data};
                }
            }
        }
    }
    return best;
}

std::optional<found_bus> bus_search::two_wire_bus() const {
    std::optional<found_bus> best;
    for (std::size_t clock = 0; clock < rises_.size(); ++clock) {
        for (std::size_t data = 0; data < rises_.size(); ++data) {
            auto bus = two_wire_bus(clock, data);
            if (bus && (!best || bus->commands > best->commands)) {
                best = std::move(bus);
            }
        }
    }
    return best;
}

// For the probes to count as a bus, most transactions must consist of whole bytes. A byte has nine
// clock pulses, or eight on the TM1640, and the stop condition may add one pulse. It is enough if a
// quarter of the transactions begin with a command, because many drivers cause an accidental start
// condition at the ninth clock pulse, which makes the next data byte look like a first byte.
std::optional<found_bus> bus_search::two_wire_bus(std::size_t clock, std::size_t data) const {
    if (std::max(clock, data) >= rises_.size() || clock == data || rises_[clock] < 8 ||
        rises_[data] == 0) {
        return std::nullopt;
    }
    const std::vector<two_wire_transfer> transfers = transfers_of(samples_, clock, data);
    std::size_t whole = 0, of_tm1637 = 0, of_tm1650 = 0, for_digit_0 = 0;
    int with_ninth_clock = 0; // Transactions with 9-clock bytes, minus those with 8-clock bytes.
    for (const auto& [clocks, first] : transfers) {
        const unsigned address = in_other_bit_order(first);
        whole += clocks % 9 <= 1 || clocks % 8 <= 1 ? 1 : 0;
        with_ninth_clock += (clocks % 9 <= 1 ? 1 : 0) - (clocks % 8 <= 1 ? 1 : 0);
        of_tm1637 += first >= 0x40 && is_plausible_transaction(first, 1) ? 1 : 0;
        of_tm1650 += is_tm1650_address(address) ? 1 : 0;
        for_digit_0 += address == 0x66 && clocks > 16 ? 1 : 0;
    }
    const std::size_t commands = std::max(of_tm1637, of_tm1650);
    if (2 * whole <= transfers.size() || 4 * commands < transfers.size()) {
        return std::nullopt;
    }
    const char* chip = of_tm1650 > of_tm1637 ? (for_digit_0 > 0 ? "fd655" : "tm1650")
                                             : (with_ninth_clock < 0 ? "tm1640" : "tm1637");
    return found_bus{{}, clock, data, false, commands, chip};
}

} // namespace tm16sim
