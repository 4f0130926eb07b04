#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace tm16sim {

/// Tells when firmware is waiting on a register: it reads it again and again, and writes none.
class wait_watch {
public:
    struct poll {
        std::uint32_t address;
        std::uint32_t pc;
        std::uint64_t reads = 0;
        std::uint64_t last_cycle = 0;
    };

    /// True for the read that makes it a wait.
    bool read(std::uint32_t address, std::uint32_t pc, std::uint64_t cycle) {
        for (poll& each : polls_) {
            if (each.address == address && each.pc == pc) {
                each.last_cycle = cycle;
                return ++each.reads == enough;
            }
        }
        if (polls_.size() == most_polls) {
            polls_.erase(
                std::min_element(polls_.begin(), polls_.end(), [](const poll& a, const poll& b) {
                    return a.last_cycle < b.last_cycle;
                }));
        }
        polls_.push_back({address, pc, 1, cycle});
        return false;
    }

    void written() { polls_.clear(); }

    /// The longest wait that has gone on until `cycle` or later.
    std::optional<poll> waiting_since(std::uint64_t cycle) const {
        std::optional<poll> longest;
        for (const poll& each : polls_) {
            if (each.last_cycle >= cycle && each.reads >= (longest ? longest->reads : enough)) {
                longest = each;
            }
        }
        return longest;
    }

private:
    static constexpr std::uint64_t enough = 200;
    static constexpr std::size_t most_polls = 8;

    std::vector<poll> polls_;
};

} // namespace tm16sim
