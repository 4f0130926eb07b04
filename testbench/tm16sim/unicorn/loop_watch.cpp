#include "tm16sim/unicorn/loop_watch.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

// These constants trade the overhead of watching against its gain. They affect only the speed.
constexpr unsigned most_instructions = 384;
constexpr unsigned most_jumps = 14;
// Once a loop has been skipped, the two limits above are multiplied by this factor, so that the
// watch lasts long enough to find an enclosing loop.
constexpr unsigned longer_after_a_leap = 4;
constexpr unsigned cycles_worth_an_instruction = 16;

tally repeated(const loop_trace::mark& from, const loop_trace::mark& to, std::uint64_t iterations) {
    return {iterations * (to.time.cycles - from.time.cycles),
            iterations * (to.time.slack - from.time.slack)};
}

std::uint64_t iterations_below(std::uint64_t limit, const loop_trace::mark& from,
                               const loop_trace::mark& to) {
    return (limit - 1) / (to.time.cycles - from.time.cycles);
}

} // namespace

loop_watch::outcome loop_watch::see(std::uint32_t pc, const tally& now, std::uint64_t limit) {
    outcome result;
    if (seen_++ == 0) {
        trace_.clear();
        marks_.clear();
        jumps_ = 0;
        counted_ = 0;
    } else if (pc <= last_pc_) {
        result = at_backward_jump(pc, now, limit);
        if (result.found != verdict::undecided) {
            return result;
        }
    }
    last_pc_ = pc;
    const instruction& next = code_.at(pc);
    if (next.changes.kind == reach::anything) {
        result.found = verdict::neither;
        return result;
    }
    if (jumps_ > 0) {
        trace_.add(pc, next);
    }
    if (result.counted.cycles == 0 && is_exhausted()) {
        result.found =
            counted_ >= seen_ * cycles_worth_an_instruction ? verdict::counts : verdict::computes;
    }
    return result;
}

bool loop_watch::is_exhausted() const {
    const unsigned factor = counted_ > 0 ? longer_after_a_leap : 1;
    return seen_ >= factor * most_instructions || jumps_ >= factor * most_jumps;
}

loop_watch::outcome loop_watch::at_backward_jump(std::uint32_t pc, const tally& now,
                                                 std::uint64_t limit) {
    ++jumps_;
    const loop_trace::mark& present = marks_.emplace_back(trace_.mark_now(pc, now));
    for (std::size_t second = marks_.size() - 1; second-- > 0;) {
        const loop_trace::mark& last = marks_[second];
        if (last.pc != pc) {
            continue;
        }
        if (trace_.waits(last, present)) {
            return {verdict::at_limit,
                    repeated(last, present, iterations_below(limit, last, present))};
        }
        for (std::size_t first = second; first-- > 0;) {
            if (marks_[first].pc == pc && marks_[first].steps + present.steps == 2 * last.steps) {
                if (const outcome result = count(first, second, limit);
                    result.found != verdict::undecided || result.counted.cycles > 0) {
                    return result;
                }
            }
        }
    }
    return {};
}

loop_watch::outcome loop_watch::count(std::size_t first, std::size_t second, std::uint64_t limit) {
    const loop_trace::mark& a = marks_[first];
    const loop_trace::mark& b = marks_[second];
    const loop_trace::mark& c = marks_.back();
    const std::uint64_t ahead = trace_.iterations_ahead(a, b, c);
    if (ahead == 0) {
        return {};
    }
    const std::uint64_t allowed = iterations_below(limit, b, c);
    const auto iterations = static_cast<std::uint32_t>(std::min(ahead, allowed));
    const tally counted = repeated(b, c, iterations);
    trace_.leap(a, b, c, iterations);
    counted_ += counted.cycles;
    // The record of a skip is valid only together with the two iterations that predicted it. Drop
    // the marks inside these iterations, so that no iteration of an enclosing loop starts there.
    marks_.resize(first + 1);
    return {ahead < allowed ? verdict::undecided : verdict::at_limit, {}, counted};
}

} // namespace tm16sim
