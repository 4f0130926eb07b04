#include "tm16sim/unicorn/shortcuts.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

// These constants are in cycles. They trade the overhead of trying a shortcut against its gain, and
// affect only the speed.
constexpr std::uint64_t least_backoff = 32;
constexpr std::uint64_t most_backoff = 16'384;
constexpr std::uint64_t cycles_worth_a_run = 500;
constexpr std::uint64_t shortest_run = 4'096;
constexpr std::uint64_t longest_run = 1U << 20U;

} // namespace

shortcuts::shortcuts(engine& core, guarded_memory& memory, program& code)
    : watch_{core, code}, fast_runner_{core, memory, code, false},
      checking_runner_{core, memory, code, true}, run_length_{shortest_run} {}

shortcuts::leap shortcuts::before(std::uint32_t pc, const tally& now, std::uint64_t deadline,
                                  bool can_stop) {
    if (deadline <= now.cycles) {
        watch_.forget();
        return {};
    }
    const auto [found, waited, counted] = watch_.see(pc, now, deadline - now.cycles);
    tally skipped = waited;
    skipped += counted;
    taken_.cycles_waited += waited.cycles;
    taken_.cycles_counted += counted.cycles;
    if (skipped.cycles >= cycles_worth_a_run) {
        backoff_ = 0;
        run_length_ = shortest_run;
    }
    switch (found) {
    case loop_watch::verdict::undecided:
        break;
    case loop_watch::verdict::at_limit:
        succeed(deadline);
        break;
    case loop_watch::verdict::counts:
        succeed(now.cycles);
        break;
    case loop_watch::verdict::computes:
        return can_stop ? run_blocks(pc, now.cycles, deadline) : leap{};
    case loop_watch::verdict::neither:
        give_up(now.cycles + skipped.cycles);
    }
    return {skipped, std::nullopt};
}

// The block runner executes every iteration of a loop, even if the loop watch could skip the loop.
// The first runs are therefore short, and the loop watch looks at the code again after each run.
shortcuts::leap shortcuts::run_blocks(std::uint32_t pc, std::uint64_t now, std::uint64_t deadline) {
    if (deadline - now < cycles_worth_a_run) {
        succeed(deadline);
        return {};
    }
    const std::uint64_t length = std::min(deadline - now, run_length_);
    const auto [reached, spent, needs_load_checks] =
        (needs_load_checks_ ? checking_runner_ : fast_runner_).run(pc, length);
    needs_load_checks_ = needs_load_checks;
    taken_.cycles_by_blocks += spent.cycles;
    const std::uint64_t end = now + spent.cycles;
    if (spent.cycles < cycles_worth_a_run / 2) {
        give_up(end);
    } else {
        run_length_ = std::min(2 * run_length_, longest_run);
        succeed(deadline - end < cycles_worth_a_run ? deadline : end);
    }
    return {spent, spent.cycles > 0 ? std::optional{reached} : std::nullopt};
}

void shortcuts::forget_decoded() {
    watch_.forget();
    fast_runner_.forget_decoded();
    checking_runner_.forget_decoded();
}

void shortcuts::give_up(std::uint64_t now) {
    watch_.forget();
    backoff_ = std::clamp(2 * backoff_, least_backoff, most_backoff);
    next_try_ = now + backoff_;
}

void shortcuts::succeed(std::uint64_t next_try) {
    watch_.forget();
    backoff_ = 0;
    next_try_ = next_try;
}

} // namespace tm16sim
