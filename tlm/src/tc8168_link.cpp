#include "tc8168_link.hpp"

#include "logic/tc8168_logic.hpp"
#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <utility>

namespace tm16xx::detail {
namespace {

/// Returns half of a clock period. The result is rounded down to whole nanoseconds, because
/// sc_trace would warn about every edge that falls between two nanoseconds. The exception is a
/// period of 1 ns, which gives 500 ps.
picoseconds half_of(std::chrono::nanoseconds period) {
    return std::max(picoseconds{period / 2}, picoseconds{500});
}

} // namespace

tc8168_link::tc8168_link(const sc_core::sc_module_name& name, chain_state initial,
                         loader load_chips)
    : sc_module{name}, load_chips_{std::move(load_chips)}, ahead_{std::move(initial)} {
    TM16XX_HAS_PROCESS(tc8168_link);
    SC_METHOD(play);
    sensitive << due_;
    dont_initialize();
}

void tc8168_link::shift(std::uint64_t bits, unsigned count, sc_core::sc_time& delay) {
    for (unsigned n = count; n-- > 0;) {
        bool carry = (bits >> n & 1U) != 0;
        for (tc8168_state& chip : ahead_) {
            const bool out = last_stage(chip.shift_register);
            chip.shift_register = shifted(chip.shift_register, carry);
            carry = out;
        }
    }
    follow_open_latch();
    queue({action::shift, reserve(count * period, delay), enabled_, bits, count, period});
}

void tc8168_link::set_enable(bool high, sc_core::sc_time& delay) {
    enabled_ = high;
    follow_open_latch();
    queue({action::enable, reserve(half_of(period), delay), high});
}

void tc8168_link::load(const chain_state& chain) {
    ahead_ = chain;
    follow_open_latch();
    if (steps_.empty()) {
        load_chips_(ahead_);
    } else {
        queue_load();
    }
}

void tc8168_link::reset() {
    steps_.clear();
    loads_.clear();
    edges_played_ = 0;
    free_at_ = now();
    enabled_ = false;
    en.write(false);
    clk.write(true);
}

/// Reserves the bus for `length`, and extends `delay` to the end of that time. Returns the time at
/// which the reservation begins.
picoseconds tc8168_link::reserve(picoseconds length, sc_core::sc_time& delay) {
    const picoseconds start = std::max(now() + from_sc_time(delay), free_at_);
    free_at_ = start + length;
    delay = std::max(delay, to_sc_time(free_at_ - now()));
    return start;
}

void tc8168_link::follow_open_latch() {
    if (enabled_) {
        for (tc8168_state& chip : ahead_) {
            chip.latch = chip.shift_register;
        }
    }
}

void tc8168_link::queue(const step& next) {
    constexpr std::size_t max_steps = 1U << 16U;
    if (steps_.empty()) {
        notify_at(due_, next.start);
    }
    if (steps_.size() < max_steps) {
        steps_.push_back(next);
        return;
    }
    // The queue is full, and this call is not allowed to wait. The link therefore drops the edges
    // of this step, and later loads the resulting state directly into the chips.
    queue_load();
    if (!std::exchange(warned_, true)) {
        SC_REPORT_WARNING(
            "tm16xx/queue-full",
            "the initiator is too far ahead of simulation time. The TC8168 will reach "
            "the right state, but some edges are skipped. Use a shorter quantum.");
    }
}

void tc8168_link::queue_load() {
    if (steps_.back().what == action::load) {
        steps_.pop_back();
        loads_.pop_back();
    }
    steps_.push_back({action::load, free_at_, enabled_});
    loads_.push_back(ahead_);
}

void tc8168_link::play() {
    if (steps_.empty()) {
        return; // A reset has discarded the step that was due.
    }
    const step& first = steps_.front();
    if (now() < first.start) {
        // The step that was due has been replaced by a later one.
        notify_at(due_, first.start);
        return;
    }
    if (first.what == action::shift) {
        // DATA changes on the falling CLK edge, half a period before the chip samples it.
        const bool rising = edges_played_ % 2 == 1;
        clk.write(rising);
        data.write((first.bits >> (first.count - 1 - edges_played_ / 2) & 1U) != 0);
        if (++edges_played_ < 2 * first.count) {
            notify_at(due_, first.start + edges_played_ / 2 * first.period +
                                edges_played_ % 2 * half_of(first.period));
            return;
        }
        edges_played_ = 0;
    } else {
        en.write(first.enable);
        if (first.what == action::load) {
            load_chips_(loads_.front());
            loads_.pop_front();
        }
    }
    steps_.pop_front();
    if (!steps_.empty()) {
        notify_at(due_, steps_.front().start);
    }
}

} // namespace tm16xx::detail
