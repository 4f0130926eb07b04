#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace tm16sim {

/// A direct-mapped cache of what has been worked out about the code at an address.
template <typename Value, std::size_t Size>
class code_cache {
public:
    /// Returns the value for `pc`, and calls `make(pc)` if the cache lacks it. The reference is
    /// valid until the next call.
    template <typename Make>
    Value& at(std::uint32_t pc, const Make& make) {
        entry& found = entries_[pc / 2 % Size];
        if (found.pc != pc) {
            fill(found, pc, make);
        }
        return found.value;
    }

    void clear() {
        for (entry& each : entries_) {
            each.pc = no_pc;
        }
    }

private:
    static constexpr std::uint32_t no_pc = 1; ///< No instruction has an odd address.

    struct entry {
        std::uint32_t pc = no_pc;
        Value value{};
    };

    // A miss is rare, and would otherwise slow down the hooks that at() is inlined into.
    template <typename Make>
    [[gnu::noinline]] static void fill(entry& into, std::uint32_t pc, const Make& make) {
        into = {pc, make(pc)};
    }

    std::vector<entry> entries_ = std::vector<entry>(Size);
};

} // namespace tm16sim
