#include "tm16sim/cpu/pin_log.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

void merge_sampled(pin_log::sampled_pins& all, const pin_log::sampled_pins& more) {
    for (std::size_t port = 0; port < all.possibly.size(); ++port) {
        all.possibly[port] |= more.possibly[port];
        all.surely[port] |= more.surely[port];
    }
}

} // namespace

bool pin_log::sampled_pins::may_include(mcu_pin pin) const {
    return (possibly[index_of(pin.port)] >> pin.bit & 1) != 0;
}

std::optional<mcu_pin> pin_log::sampled_pins::only_certain_pin() const {
    std::vector<mcu_pin> found;
    for (unsigned number = 0; number < 16 * surely.size(); ++number) {
        if ((surely[number / 16] >> number % 16 & 1) != 0) {
            found.push_back({static_cast<char>('A' + number / 16), number % 16});
        }
    }
    return found.size() == 1 ? std::optional{found.front()} : std::nullopt;
}

std::size_t pin_log::probe_of(mcu_pin pin) const {
    return static_cast<std::size_t>(std::find(pins_.begin(), pins_.end(), pin) - pins_.begin());
}

void pin_log::add(char port, unsigned moved, unsigned low) {
    if (moved == 0) {
        return;
    }
    if (has_sampled_) {
        record_latest_reads();
    }
    const bool recording = has_all_changes();
    if (recording) {
        samples_.push_back(samples_.back());
    }
    for (; moved != 0; moved &= moved - 1) {
        const mcu_pin pin{port, static_cast<unsigned>(__builtin_ctz(moved))};
        const std::size_t probe = probe_of(pin);
        if (probe == pins_.size()) {
            pins_.push_back(pin);
            histories_.emplace_back();
        }
        history& own = histories_[probe];
        ++own.edges;
        own.is_low = (low >> pin.bit & 1U) != 0;
        if (recording && probe < probe_levels::capacity) {
            samples_.back().levels.set(probe, own.is_low ? level::low : level::high);
        }
    }
}

// It is not yet known which pin is STB, so the reads are recorded for every pin that is low.
void pin_log::record_latest_reads() {
    for (history& each : histories_) {
        if (each.is_low) {
            merge_sampled(each.while_low, latest_);
        }
    }
    merge_sampled(earlier_, latest_);
    latest_ = {};
    has_sampled_ = false;
}

std::uint64_t pin_log::edges_of(mcu_pin pin) const {
    const std::size_t probe = probe_of(pin);
    return probe < pins_.size() ? histories_[probe].edges : 0;
}

pin_log::sampled_pins pin_log::sampled_under(mcu_pin strobe) const {
    const std::size_t probe = probe_of(strobe);
    return probe < pins_.size() ? histories_[probe].while_low : sampled_pins{};
}

bool pin_log::was_ever_sampled(mcu_pin pin) const {
    return earlier_.may_include(pin) || latest_.may_include(pin);
}

} // namespace tm16sim
