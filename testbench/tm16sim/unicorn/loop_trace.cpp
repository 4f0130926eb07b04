#include "tm16sim/unicorn/loop_trace.hpp"

#include <algorithm>
#include <functional>

namespace tm16sim {
namespace {

constexpr std::uint64_t most_iterations = 0xFFFF'FFFF;

std::uint32_t low_mask(unsigned bits) {
    return (1U << bits) - 1;
}

} // namespace

std::uint64_t iterations_within(leeway allowed, std::uint32_t earlier, std::uint32_t later) {
    if (earlier == later) {
        return most_iterations;
    }
    const std::uint32_t free = low_mask(allowed.free_bits);
    if (earlier == 0 || later == 0 ||
        ((earlier ^ later) & (~free | low_mask(allowed.fixed_low_bits))) != 0) {
        return 0;
    }
    return later > earlier ? ((later | free) - later) / (later - earlier)
                           : (later - std::max(later & ~free, 1U)) / (earlier - later);
}

std::uint32_t loop_trace::access::present_value() const {
    std::uint32_t value = 0;
    for (unsigned byte = 0; byte < size; ++byte) {
        value |= std::uint32_t{place[byte]} << 8 * byte;
    }
    return value;
}

void loop_trace::clear() {
    path_.clear();
    probes_.clear();
    accesses_.clear();
}

void loop_trace::add(std::uint32_t pc, const instruction& next) {
    path_.push_back(pc);
    for (const auto& [value, allowed] : next.linear) {
        probes_.push_back({value.value_in(core_), allowed});
    }
    if (next.changes.kind != reach::registers) {
        add_accesses(next.changes);
    }
}

// An access outside the memories need not be recorded. It goes to a peripheral, and the CPU then
// stops looking for a loop to skip.
void loop_trace::add_accesses(const reach& changes) {
    const std::uint32_t first = changes.address.value_in(core_);
    for (std::uint32_t done = 0; done < changes.length; done += changes.unit) {
        access item{core_.bytes_at(first + done, changes.unit), 0,
                    static_cast<std::uint8_t>(changes.unit), changes.kind == reach::store};
        if (item.place == nullptr) {
            return;
        }
        item.before = item.present_value();
        accesses_.push_back(item);
        // A narrow load may sign-extend, so it stays linear only while the sign bit does not
        // change.
        if (!item.stores && item.size < 4) {
            probes_.push_back({item.before, {static_cast<std::uint8_t>(8 * item.size - 1)}});
        }
    }
}

loop_trace::mark loop_trace::mark_now(std::uint32_t pc, const tally& time) const {
    return {pc, time, core_.read(set_.registers), path_.size(), probes_.size(), accesses_.size()};
}

/// Returns whether the access at `index` is the first store to its location since the mark `since`.
bool loop_trace::is_first_store(std::size_t index, const mark& since) const {
    const access& item = accesses_[index];
    return item.stores &&
           std::none_of(&accesses_[since.accesses], &item, [&item](const access& earlier) {
               return earlier.stores && earlier.place == item.place && earlier.size == item.size;
           });
}

bool loop_trace::waits(const mark& a, const mark& b) const {
    if (a.registers != b.registers) {
        return false;
    }
    for (std::size_t n = a.accesses; n < b.accesses; ++n) {
        if (accesses_[n].before != accesses_[n].present_value() && is_first_store(n, a)) {
            return false;
        }
    }
    return true;
}

/// Returns whether both iterations took the same path, used the same addresses, and changed each
/// register by the same stride.
bool loop_trace::has_same_shape(const mark& a, const mark& b, const mark& c) const {
    if (b.steps - a.steps != c.steps - b.steps || b.probes - a.probes != c.probes - b.probes ||
        b.accesses - a.accesses != c.accesses - b.accesses) {
        return false;
    }
    for (std::size_t n = 0; n < set_.registers.size(); ++n) {
        const std::uint32_t stride = b.registers[n] - a.registers[n];
        if (c.registers[n] - b.registers[n] != stride ||
            (stride != 0 && set_.registers[n] == set_.flags)) {
            return false;
        }
    }
    const std::uint64_t* const path = path_.data();
    const access* const items = accesses_.data();
    return std::equal(path + a.steps, path + b.steps, path + b.steps) &&
           std::equal(items + a.accesses, items + b.accesses, items + b.accesses,
                      [](const access& x, const access& y) { return x.place == y.place; });
}

// Returns whether every variable changed by the same stride in both iterations. A variable is a
// memory location that the loop stores to. A part of a variable does not change by a constant
// stride, so the loop must always access a variable as a whole.
bool loop_trace::variables_count(const mark& a, const mark& b) const {
    for (std::size_t n = b.accesses; n < accesses_.size(); ++n) {
        if (!is_first_store(n, b)) {
            continue;
        }
        const access& variable = accesses_[n];
        const auto takes_a_part = [&variable](const access& other) {
            constexpr std::less<> below;
            return below(other.place, variable.place + variable.size) &&
                   below(variable.place, other.place + other.size) &&
                   (other.place != variable.place || other.size != variable.size);
        };
        const std::uint32_t at_a = accesses_[n - b.accesses + a.accesses].before;
        if (variable.present_value() - variable.before != variable.before - at_a ||
            std::any_of(&accesses_[b.accesses], accesses_.data() + accesses_.size(),
                        takes_a_part)) {
            return false;
        }
    }
    return true;
}

std::uint64_t loop_trace::iterations_ahead(const mark& a, const mark& b, const mark& c) const {
    if (!has_same_shape(a, b, c)) {
        return 0;
    }
    std::uint64_t iterations = most_iterations;
    for (std::size_t n = 0; n < b.probes - a.probes && iterations > 0; ++n) {
        const probe& later = probes_[b.probes + n];
        iterations = std::min(
            iterations, iterations_within(later.allowed, probes_[a.probes + n].value, later.value));
    }
    return iterations > 0 && variables_count(a, b) ? iterations : 0;
}

void loop_trace::leap(const mark& a, const mark& b, const mark& c, std::uint32_t iterations) {
    for (std::size_t n = 0; n < set_.registers.size(); ++n) {
        if (const std::uint32_t stride = c.registers[n] - b.registers[n]; stride != 0) {
            core_.write(set_.registers[n], c.registers[n] + iterations * stride);
        }
    }
    for (std::size_t n = b.accesses; n < c.accesses; ++n) {
        if (is_first_store(n, b)) {
            const access& variable = accesses_[n];
            const std::uint32_t present = variable.present_value();
            const std::uint32_t value = present + iterations * (present - variable.before);
            for (unsigned byte = 0; byte < variable.size; ++byte) {
                variable.place[byte] = static_cast<std::uint8_t>(value >> 8 * byte);
            }
        }
    }
    // An enclosing loop can be skipped only if the probes stay within their limits in the skipped
    // iterations too. In these iterations, each probe's value lies between two extremes: its value
    // in the last executed iteration, which is recorded already, and the value that is added here.
    for (std::size_t n = 0; n < b.probes - a.probes; ++n) {
        const probe later = probes_[b.probes + n];
        const std::uint32_t stride = later.value - probes_[a.probes + n].value;
        probes_.push_back({later.value + iterations * stride, later.allowed});
    }
    path_.push_back(std::uint64_t{iterations} << 32U | (c.steps - b.steps));
}

} // namespace tm16sim
