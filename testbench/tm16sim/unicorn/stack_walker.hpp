#pragma once

#include "tm16sim/debug/code_map.hpp"
#include "tm16sim/unicorn/engine.hpp"

#include <cstdint>
#include <vector>

namespace tm16sim {

/// The registers and the decoder that the stack walker needs for one instruction set.
struct calling_convention {
    // Unicorn's numbers of the stack pointer, the link register and the frame pointer.
    int stack_pointer;
    int link;
    int frame_pointer;
    // DWARF's numbers of the stack pointer and the frame pointer.
    unsigned dwarf_stack_pointer;
    unsigned dwarf_frame_pointer;
    /// Decodes the instruction at `pc`, which begins with these two halfwords.
    debug::stack_effect (*effect_of)(std::uint32_t pc, unsigned first, unsigned second);
};

/// Unwinds the call stack from a core's registers and memory. The walker runs for every edge on the
/// panel's wires, so it must be fast. It computes the unwinding rule for each stack level only
/// once, and caches the rule in the code map.
class stack_walker {
public:
    stack_walker(const engine& core, const calling_convention& convention)
        : core_{core}, convention_{convention} {}

    /// Sets the code map. Until this function is called, walk() returns null.
    void use(debug::code_map& code) { code_ = &code; }

    /// Returns the call stack of a core that has not yet finished the instruction at `pc`.
    const debug::code_path* walk(std::uint32_t pc);

    /// Call this before an interrupt changes any register. `pc` is the handler's return address.
    void enter_handler(std::uint32_t pc);
    void leave_handler();
    void leave_all_handlers() { interrupted_.clear(); }

private:
    /// The saved registers of interrupted code.
    struct context {
        std::uint32_t pc;
        std::uint32_t stack_pointer;
        std::uint32_t link;
        std::uint32_t frame_pointer;
    };

    const debug::code_path* add_callers(const debug::code_path* path, const context* saved,
                                        std::uint32_t handler_base, unsigned& room);
    const debug::code_path* extend(const debug::code_path* inner, std::uint32_t address);
    void complete(debug::code_path& level) const;
    debug::stack_effect effect_at(std::uint32_t pc) const;
    std::uint32_t word_at(std::uint32_t address);

    const engine& core_;
    calling_convention convention_;
    debug::code_map* code_ = nullptr;
    std::vector<context> interrupted_; ///< The most recently interrupted code comes last.
    engine::region stack_{};           ///< The memory in which the stack was last found.
};

} // namespace tm16sim
