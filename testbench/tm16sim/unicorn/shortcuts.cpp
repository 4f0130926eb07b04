#include "tm16sim/unicorn/shortcuts.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

// In cycles. They weigh the cost of a try against its gain, and change no result.
constexpr std::uint64_t least_patience = 32;
constexpr std::uint64_t most_patience = 65'536;
constexpr std::uint64_t worth_a_run = 1'000;

} // namespace

shortcuts::shortcuts(engine& core, instruction_set set)
    : set_{std::move(set)}, watch_{core, set_}, runner_{core, set_} {}

shortcuts::leap shortcuts::before(std::uint32_t pc, const tally& now, std::uint64_t deadline,
                                  bool can_stop) {
    if (deadline <= now.cycles || (!can_stop && !watch_.has_begun())) {
        watch_.forget();
        return {};
    }
    const std::uint64_t left = deadline - now.cycles;
    const loop_watch::verdict found = watch_.see(pc, now);
    if (found == loop_watch::verdict::undecided) {
        return {};
    }
    if (found == loop_watch::verdict::waits) {
        const tally round = watch_.round();
        const std::uint64_t rounds = (left - 1) / round.cycles;
        taken_.cycles_skipped += rounds * round.cycles;
        succeed(deadline);
        return {{rounds * round.cycles, rounds * round.slack}, std::nullopt};
    }
    if (found == loop_watch::verdict::neither || left < worth_a_run || !can_stop) {
        give_up(now.cycles);
        return {};
    }
    const auto [reached, spent] = runner_.run(pc, left);
    taken_.cycles_by_blocks += spent.cycles;
    if (spent.cycles < worth_a_run / 2) {
        give_up(now.cycles + spent.cycles);
    } else {
        succeed(now.cycles + spent.cycles);
    }
    return {spent, spent.cycles > 0 ? std::optional{reached} : std::nullopt};
}

void shortcuts::give_up(std::uint64_t now) {
    watch_.forget();
    patience_ = std::clamp(2 * patience_, least_patience, most_patience);
    next_try_ = now + patience_;
}

void shortcuts::succeed(std::uint64_t next_try) {
    watch_.forget();
    patience_ = 0;
    next_try_ = next_try;
}

} // namespace tm16sim
