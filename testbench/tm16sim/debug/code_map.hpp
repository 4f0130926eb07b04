#pragma once

#include "tm16sim/debug/symbols.hpp"

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <utility>

namespace tm16sim::debug {

/// A call stack as bare addresses. An object is the outermost level, and leads to the levels inside
/// it. Equal stacks are one object, so that a single pointer can be kept for every edge.
struct code_path {
    /// Added to the address of a level that an interrupt has broken into. That address is the next
    /// instruction to run, and any other caller's is a return address.
    static constexpr std::uint32_t interrupted = 1;

    const code_path* inner = nullptr; ///< Null for the innermost level.
    std::uint32_t address = 0;

    // What the CPU's stack walker has worked out for this level, which it then need not do again.
    bool is_real = true; ///< False if the address cannot be a return address.
    frame_rule rule{};
};

/// The firmware's symbols, and every call stack that has been seen in it.
class code_map {
public:
    /// Levels further out than this are left out.
    static constexpr unsigned max_depth = 32;

    explicit code_map(symbols known) : symbols_{std::move(known)} {}

    const symbols& names() const { return symbols_; }
    /// Call it when other firmware has been loaded. Existing paths stay valid objects.
    void replace(symbols known);

    /// Returns the path that has `address` outside the levels of `inner`, or null if there are too
    /// many paths. `complete(code_path&)` is called for a path that is new.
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

    /// Gives each level its function and line, up to main(). A null path gives an empty stack.
    call_stack describe(const code_path* path) const;

private:
    std::pair<code_path*, bool> find_or_add(const code_path* inner, std::uint32_t address);

    symbols symbols_;
    std::deque<code_path> paths_;
    std::map<std::pair<const code_path*, std::uint32_t>, code_path*> index_;
    std::array<const code_path*, 4096> recent_{};
};

} // namespace tm16sim::debug
