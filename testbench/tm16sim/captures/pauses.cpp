// Finds the boundaries of transactions in an input that lacks STB. It tries several thresholds for
// the pause between transactions, and keeps the threshold that gives the most plausible commands.

#include "tm16sim/captures/pauses.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {

using tm16xx::picoseconds;

namespace {

/// Splits `bits` into transactions at each pause of at least `pause`. Returns the number of bits in
/// plausible transactions minus the number of bits in implausible transactions.
long plausibility_with(const std::vector<timed_bit>& bits, picoseconds pause) {
    long sense = 0;
    for (std::size_t first = 0, end = 0; first < bits.size(); first = end) {
        unsigned command = 0;
        for (; end < bits.size() && (end == first || bits[end].pause < pause); ++end) {
            command |= end - first < 8 && bits[end].value ? 1U << (end - first) : 0;
        }
        const std::size_t count = end - first;
        // A lone 0x00 is not counted: it may be a mode command, but also the data of a blank digit.
        if (command != 0 || count != 8) {
            sense += static_cast<long>(count) *
                     (count % 8 == 0 && is_plausible_transaction(static_cast<std::uint8_t>(command),
                                                                 count / 8)
                          ? 1
                          : -1);
        }
    }
    return sense;
}

} // namespace

bool is_tm1650_address(unsigned byte) {
    return byte >> 3U == 0x09 || (byte >= 0x66 && byte <= 0x6E && byte % 2 == 0);
}

bool is_plausible_transaction(std::uint8_t command, std::size_t bytes) {
    if (is_tm1650_address(command)) {
        return bytes == 2;
    }
    if (command >= 0xC0) {
        return command <= 0xCF && bytes <= 17;
    }
    return command == 0x42 ? bytes <= 6
                           : bytes == 1 && (command <= 0x03 || command == 0x40 || command == 0x44 ||
                                            command >> 4U == 0x8);
}

std::uint8_t in_other_bit_order(std::uint8_t byte) {
    unsigned reversed = 0;
    for (unsigned bit = 0; bit < 8; ++bit) {
        reversed |= (unsigned{byte} >> bit & 1U) << (7 - bit);
    }
    return static_cast<std::uint8_t>(reversed);
}

picoseconds pause_between_transactions(const std::vector<timed_bit>& bits) {
    std::vector<picoseconds> pauses;
    pauses.reserve(bits.size());
    for (const timed_bit& each : bits) {
        pauses.push_back(each.pause);
    }
    std::sort(pauses.begin(), pauses.end(), std::greater{});
    picoseconds best = pauses.empty() ? picoseconds{1} : pauses.front() + picoseconds{1};
    long best_plausibility = plausibility_with(bits, best);
    // The pauses form clusters of similar length. A threshold is tried in each gap between two
    // clusters, starting with the longest pauses.
    for (std::size_t n = 1; n < pauses.size(); ++n) {
        const picoseconds between = pauses[n] + (pauses[n - 1] - pauses[n]) / 2;
        if (pauses[n - 1] - pauses[n] > pauses[n - 1] / 16 && between.count() > 0) {
            if (const long sense = plausibility_with(bits, between); sense > best_plausibility) {
                best_plausibility = sense;
                best = between;
            }
        }
    }
    return best;
}

strobe_maker::strobe_maker(const std::vector<wire_sample>& first) {
    std::vector<timed_bit> bits;
    picoseconds longest{};
    picoseconds edge{};
    for (std::size_t n = 1; n < first.size(); ++n) {
        if (first[n].clock_is_low() != first[n - 1].clock_is_low()) {
            longest = std::max(longest, first[n].time - std::exchange(edge, first[n].time));
            if (!first[n].clock_is_low()) {
                bits.push_back(
                    {std::exchange(longest, {}), first[n].levels[data_wire] != level::low});
            }
        }
    }
    pause_ = std::max(pause_between_transactions(bits), picoseconds{3});
}

// Let T be one third of the shortest pause that ends a transaction. The generated STB rises T after
// a transaction's last clock edge, and falls at most T before the next transaction's first edge.
void strobe_maker::add(const std::optional<wire_sample>& next, std::deque<wire_sample>& out) {
    if (!last_) {
        last_ = next;
        put(next.value_or(wire_sample{}).time, level::high, out);
        return;
    }
    const bool paused = !next || next->time - last_edge_ >= pause_;
    if (paused && last_->levels[strobe_wire] == level::low) {
        put(last_edge_ + pause_ / 3, level::high, out);
    }
    const bool is_edge = next && next->clock_is_low() != last_->clock_is_low();
    if (is_edge && last_->levels[strobe_wire] == level::high) {
        put(next->time - std::min(pause_, next->time - last_->time) / 3, level::low, out);
    }
    if (next) {
        held_.push_back(*next);
        last_edge_ = is_edge ? next->time : last_edge_;
    }
    if (!held_.empty() && (is_edge || !next || last_->levels[strobe_wire] == level::high)) {
        put(held_.back().time, last_->levels[strobe_wire], out);
    }
}

void strobe_maker::put(picoseconds until, level strobe, std::deque<wire_sample>& out) {
    wire_sample now = last_.value_or(wire_sample{});
    for (; !held_.empty() && held_.front().time <= until; held_.pop_front()) {
        const level before = now.levels[strobe_wire];
        now = held_.front();
        now.levels[strobe_wire] = before;
        if (now.time < until) {
            out.push_back(now);
        }
    }
    now.time = until;
    now.levels[strobe_wire] = strobe;
    out.push_back(now);
    last_ = now;
}

} // namespace tm16sim
