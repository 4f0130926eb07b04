// This file models the circuit of the key matrix, and the scan that samples and latches the keys.

#include <tm16xx/logic/detail/keys.hpp>

#include "logic/key_codes.hpp"

#include <stdexcept>
#include <utility>

namespace tm16xx::detail {
namespace {

constexpr unsigned max_ks_lines = chip_descriptor::max_segments;

} // namespace

const board::key& key_called(std::string_view name, const board& wiring) {
    if (const board::key* key = wiring.find_key(name)) {
        return *key;
    }
    std::string message = "the board has no key \"" + std::string{name} + "\"; its keys are:";
    for (const board::key& key : wiring.keys) {
        message += " " + key.name;
    }
    throw std::invalid_argument{message};
}

key_circuit::key_circuit(key_set closed, bool diodes)
    : closed_{closed}, contacts_{closed}, diodes_{diodes} {
    // Without diodes, two KS lines are connected if both have a pressed key on the same K line.
    // Each of the two then also reaches the other's K lines. The loop repeats until no new
    // connection appears.
    for (key_set before = 0; !diodes && before != contacts_;) {
        before = contacts_;
        for (unsigned ks = 0; ks < max_ks_lines; ++ks) {
            for (unsigned other = 0; other < max_ks_lines; ++other) {
                if ((k_lines_on(ks, contacts_) & k_lines_on(other, contacts_)) != 0) {
                    contacts_ |= k_lines_on(other, contacts_) * key_bit(0, ks);
                }
            }
        }
    }
}

unsigned key_circuit::k_levels(std::uint16_t segments) const {
    unsigned levels = 0;
    for (unsigned ks = 0; contacts_ != 0 && ks < max_ks_lines; ++ks) {
        if ((segments >> ks & 1) != 0) {
            levels |= k_lines_on(ks, contacts_);
        }
    }
    return levels;
}

std::uint16_t key_circuit::fed_backwards(std::uint16_t segments) const {
    const unsigned high = k_levels(segments);
    for (unsigned ks = 0; ks < max_ks_lines; ++ks) {
        if ((k_lines_on(ks, closed_) & high) != 0) {
            segments |= static_cast<std::uint16_t>(1U << ks);
        }
    }
    return segments;
}

void key_scanner::advance(picoseconds time) {
    if (time <= time_) {
        return;
    }
    const picoseconds since = std::exchange(time_, time);
    if (at_rest()) {
        return;
    }
    const scan_step first = timing_.step_at(since) + 1;
    const scan_step last = timing_.step_at(time);
    const auto passed = [&](scan_step step) { return first <= step && step <= last; };

    // The pressed keys have not changed since the previous call, so the registers stop changing
    // after a few scans. at_rest() then ends the loop, however much time has passed.
    const scan_step length = timing_.steps_per_key_scan();
    for (scan_step scan = (first - 1) / length * length; scan < last && !at_rest();
         scan += length) {
        for (unsigned ks = 0; ks < timing_.ks_lines(); ++ks) {
            const scan_step sample = scan + timing_.sample_step(ks);
            if (passed(sample) && timing_.scans_keys_at(sample)) {
                const key_set line = timing_.has_key_slot() ? 0xF * key_bit(0, ks) : ~key_set{0};
                registers_.sampled = (registers_.sampled & ~line) | (contacts_ & line);
            }
        }
        if (passed(scan + length) && timing_.scans_keys_at(scan + length - 1)) {
            end_scan();
        }
    }
}

void key_scanner::restore(const chip_state& state) {
    advance(state.time);
    latch(state.keys.latched);
    registers_ = state.keys;
    timing_ = timing_.under(state.control);
}

picoseconds key_scanner::next_latch() const {
    if (at_rest()) {
        return never;
    }
    const scan_step length = timing_.steps_per_key_scan();
    return timing_.time_of((timing_.step_at(time_) / length + 1) * length);
}

bool key_scanner::code_is_settled() const {
    return registers_.sampled_before == contacts_ &&
           registers_.latched == key_to_latch(registers_.latched, contacts_, *layout_);
}

void key_scanner::end_scan() {
    if (layout_->coding == key_coding::bitmap) {
        latch(registers_.sampled);
        return;
    }
    const bool steady =
        std::exchange(registers_.sampled_before, registers_.sampled) == registers_.sampled;
    if (!steady && layout_->coding == key_coding::tm1650) {
        return; // The TM1650 latches a key only when two consecutive scans agree.
    }
    const key_set key = key_to_latch(registers_.latched, registers_.sampled, *layout_);
    if (key != 0 && key != registers_.latched && layout_->coding == key_coding::tm1650) {
        registers_.last_code = static_cast<std::uint8_t>(key_bytes(key, *layout_) ^ key_is_down);
        registers_.unread = true;
    }
    latch(key);
}

void key_scanner::latch(key_set keys) {
    if (keys != registers_.latched) {
        registers_.latched = keys;
        ++latch_changes_;
    }
}

} // namespace tm16xx::detail
