#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace tm16sim {

/// A direct-mapped cache of decoded instructions or blocks, indexed by their address.
template <typename Value, std::size_t Size>
class code_cache {
public:
    /// Returns the value for `pc`. On a cache miss, it calls `make(pc)` to compute the value. The
    /// reference is valid until the next call.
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

    // A miss is rare. Keeping this function out of line keeps the hooks that inline at() fast.
    template <typename Make>
    [[gnu::noinline]] static void fill(entry& into, std::uint32_t pc, const Make& make) {
        into = {pc, make(pc)};
    }

    std::vector<entry> entries_ = std::vector<entry>(Size);
};

} // namespace tm16sim
