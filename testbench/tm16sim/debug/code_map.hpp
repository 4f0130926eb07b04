#pragma once

#include "tm16sim/debug/symbols.hpp"

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <utility>

namespace tm16sim::debug {

/// A call stack, stored as a linked list of code addresses with one level for each active call. An
/// object stands for a whole stack: it holds the outermost level, and points to the next level
/// inwards. Equal stacks share one object, so recording a stack for an edge costs only one pointer.
struct code_path {
    /// A flag that is set in the address of interrupted code. Such an address is the next
    /// instruction to run, whereas the address of an ordinary caller is a return address.
    static constexpr std::uint32_t interrupted = 1;

    const code_path* inner = nullptr; ///< The next level inwards, or null for the innermost level.
    std::uint32_t address = 0;

    // The CPU's stack walker caches its results for this level in the next two members.
    bool is_real = true; ///< False if the address cannot be a return address.
    frame_rule rule{};
};

/// Holds the firmware's symbols, and owns every call stack that has been recorded.
class code_map {
public:
    /// The greatest depth of a recorded stack. Any further callers are left out.
    static constexpr unsigned max_depth = 32;

    explicit code_map(symbols known) : symbols_{std::move(known)} {}

    const symbols& names() const { return symbols_; }
    /// Replaces the symbols after new firmware has been loaded. Pointers to existing paths stay
    /// valid.
    void replace(symbols known);

    /// Returns the path that consists of `inner` and one more outer level at `address`. Returns
    /// null if too many paths are stored. If the path is new, `complete(code_path&)` is called to
    /// fill it in.
    template <typename Complete>
    const code_path* extend(const code_path* inner, std::uint32_t address,
                            const Complete& complete) {
        const code_path*& recent =
            recent_[(reinterpret_cast<std::uintptr_t>(inner) / sizeof(code_path) * 61 +
                     address / 2) %
                    recent_.size()];
        if (recent == nullptr || recent->address != address || recent->inner != inner) {
            const auto [found, is_new] = find_or_add(inner, address);
            if (is_new) {
                complete(*found);
            }
            recent = found;
        }
        return recent;
    }

    /// Looks up the function and the source line of each level, from the innermost one out to
    /// main(). A null path gives an empty stack.
    call_stack describe(const code_path* path) const;

private:
    std::pair<code_path*, bool> find_or_add(const code_path* inner, std::uint32_t address);

    symbols symbols_;
    std::deque<code_path> paths_;
    std::map<std::pair<const code_path*, std::uint32_t>, code_path*> index_;
    std::array<const code_path*, 4096> recent_{};
};

} // namespace tm16sim::debug
