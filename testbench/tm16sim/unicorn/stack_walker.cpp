#include "tm16sim/unicorn/stack_walker.hpp"

#include <cstring>

namespace tm16sim {

using debug::code_path;
using debug::frame_rule;

void stack_walker::enter_handler(std::uint32_t pc) {
    // The limit guards against handlers that never return.
    constexpr std::size_t deepest_nesting = 16;
    if (code_ == nullptr) {
        return;
    }
    if (interrupted_.size() == deepest_nesting) {
        interrupted_.erase(interrupted_.begin());
    }
    interrupted_.push_back({pc, core_.read(convention_.stack_pointer), core_.read(convention_.link),
                            core_.read(convention_.frame_pointer)});
}

void stack_walker::leave_handler() {
    if (!interrupted_.empty()) {
        interrupted_.pop_back();
    }
}

inline const code_path* stack_walker::extend(const code_path* inner, std::uint32_t address) {
    return code_->extend(inner, address, [this](code_path& level) { complete(level); });
}

/// Returns the word at `address`, or 0 if the address is outside the memories.
inline std::uint32_t stack_walker::word_at(std::uint32_t address) {
    std::uint32_t word = 0;
    const auto is_in = [address](const engine::region& memory) {
        return std::uint64_t{address - memory.start} + sizeof word <= memory.size;
    };
    for (auto other = core_.memories().begin(); !is_in(stack_); stack_ = *other++) {
        if (other == core_.memories().end()) {
            return 0;
        }
    }
    std::memcpy(&word, stack_.bytes + (address - stack_.start), sizeof word);
    return word;
}

// Reading a register from Unicorn is slow, so a register is read only if a frame_rule needs it.
inline const code_path* stack_walker::add_callers(const code_path* path, const context* saved,
                                                  std::uint32_t handler_base, unsigned& room) {
    const code_path* const innermost = path;
    std::uint32_t sp = saved ? saved->stack_pointer : core_.read(convention_.stack_pointer);
    std::uint32_t frame_pointer_at = 0;
    for (; room > 0 && path->rule.base != frame_rule::unknown; --room) {
        const frame_rule& rule = path->rule;
        if (rule.base == frame_rule::frame_pointer) {
            sp = frame_pointer_at != 0 ? word_at(frame_pointer_at)
                 : saved               ? saved->frame_pointer
                                       : core_.read(convention_.frame_pointer);
        }
        sp += static_cast<std::uint32_t>(rule.cfa_offset);
        const bool in_register = rule.return_address_at == frame_rule::not_saved;
        if (sp == handler_base || (in_register && path != innermost)) {
            break;
        }
        const std::uint32_t link =
            !in_register ? word_at(sp + static_cast<std::uint32_t>(rule.return_address_at))
            : saved      ? saved->link
                         : core_.read(convention_.link);
        if (rule.frame_pointer_at != frame_rule::not_saved) {
            frame_pointer_at = sp + static_cast<std::uint32_t>(rule.frame_pointer_at);
        }
        const code_path* caller = extend(path, link & ~1U);
        if (caller == nullptr || !caller->is_real) {
            break;
        }
        path = caller;
    }
    return path;
}

const code_path* stack_walker::walk(std::uint32_t pc) {
    const code_path* path = code_ != nullptr ? extend(nullptr, pc & ~1U) : nullptr;
    unsigned room = debug::code_map::max_depth;
    const context* saved = nullptr;
    for (auto next = interrupted_.rbegin(); path != nullptr; ++next) {
        // A RISC-V interrupt handler looks like a function that the interrupted code has called.
        // The handler is recognised by its stack frame, which begins at the interrupted code's
        // stack pointer.
        const bool in_handler = next != interrupted_.rend();
        path = add_callers(path, saved, in_handler ? next->stack_pointer : 0, room);
        const code_path* outer =
            in_handler ? extend(path, next->pc | code_path::interrupted) : nullptr;
        if (outer == nullptr) {
            break;
        }
        path = outer;
        saved = &*next;
    }
    return path;
}

debug::stack_effect stack_walker::effect_at(std::uint32_t pc) const {
    return convention_.effect_of(pc, core_.halfword(pc), core_.halfword(pc + 2));
}

/// Fills in a new stack level: whether its address comes right after a call instruction, as a
/// return address must, and how to find its caller.
void stack_walker::complete(code_path& level) const {
    std::uint32_t pc = level.address & ~code_path::interrupted;
    if (level.inner != nullptr && pc == level.address) {
        const auto is_call_of = [&](std::uint32_t size) {
            const debug::stack_effect effect = effect_at(pc - size);
            return effect.flow == debug::stack_effect::calls && effect.size == size;
        };
        level.is_real = is_call_of(4) || is_call_of(2);
        if (!level.is_real) {
            return;
        }
        pc -= is_call_of(4) ? 4 : 2;
    }
    const debug::symbols& names = code_->names();
    const firmware_image::function* function = names.function_at(pc);
    if (function != nullptr && function->name == "main") {
        return;
    }
    if (const auto rule =
            names.rule_at(pc, convention_.dwarf_stack_pointer, convention_.dwarf_frame_pointer)) {
        level.rule = *rule;
    } else if (function != nullptr) {
        level.rule = debug::rule_from_code(function->address, function->size, pc,
                                           [this](std::uint32_t at) { return effect_at(at); });
    }
}

} // namespace tm16sim
