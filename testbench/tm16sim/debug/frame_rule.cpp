#include "tm16sim/debug/frame_rule.hpp"

#include <optional>
#include <set>
#include <vector>

namespace tm16sim::debug {
namespace {

struct flow_state {
    std::uint32_t pc;
    frame_rule rule;
    unsigned guarded = 0;
};

flow_state after(flow_state state, const stack_effect& effect) {
    state.pc += effect.size;
    state.guarded = state.guarded > 0 ? state.guarded - 1 : effect.guards;
    state.rule.cfa_offset += effect.growth;
    if (effect.restores_link) {
        state.rule.return_address_at = frame_rule::not_saved;
    } else if (effect.saves_link_at >= 0 && state.rule.return_address_at == frame_rule::not_saved) {
        state.rule.return_address_at = effect.saves_link_at - state.rule.cfa_offset;
    }
    return state;
}

} // namespace

frame_rule rule_from_code(std::uint32_t start, std::uint32_t size, std::uint32_t pc,
                          const std::function<stack_effect(std::uint32_t)>& effect_at) {
    constexpr std::size_t most_instructions = 50'000;
    std::vector<flow_state> open{{start, {frame_rule::stack_pointer}}};
    std::set<std::uint32_t> seen;
    // The rule to use if the search does not reach `pc`. Of the rules that were seen at a computed
    // jump or a call, it is the one with the largest stack frame.
    std::optional<frame_rule> of_the_body;
    while (!open.empty() && seen.size() < most_instructions) {
        const flow_state state = open.back();
        open.pop_back();
        if (state.pc == pc) {
            return state.rule;
        }
        if (state.pc - start >= size || !seen.insert(state.pc).second) {
            continue;
        }
        stack_effect effect = effect_at(state.pc);
        if (effect.flow == stack_effect::branches || effect.flow == stack_effect::jumps) {
            open.push_back({effect.target, state.rule});
        }
        if ((effect.flow == stack_effect::jumps_by_table || effect.flow == stack_effect::calls) &&
            (!of_the_body || state.rule.cfa_offset > of_the_body->cfa_offset)) {
            of_the_body = state.rule;
        }
        if (state.guarded > 0) {
            // This instruction is conditional, because it is in an Arm IT block. If it changes the
            // stack, it is part of an early return, so the search assumes that it is skipped.
            effect = {effect.size};
        }
        if (effect.flow <= stack_effect::branches) {
            open.push_back(after(state, effect));
        }
    }
    // The search cannot follow a jump table, so it never reaches the cases of a switch statement.
    // They have the same stack frame as the code that jumps to them.
    return of_the_body.value_or(frame_rule{});
}

} // namespace tm16sim::debug
