#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

namespace tm16sim {

/// Detects firmware that is busy-waiting: one instruction reads the same register many times, and
/// no register is written in between.
class wait_watch {
public:
    /// The reads of one register by one instruction.
    struct poll {
        std::uint32_t address;
        std::uint32_t pc;
        std::uint64_t reads = 0;
        std::uint64_t last_cycle = 0;
    };

    /// Records a read. Returns true only when this read brings the count of such reads up to the
    /// threshold for a busy-wait.
    bool read(std::uint32_t address, std::uint32_t pc, std::uint64_t cycle) {
        for (poll& each : polls_) {
            if (each.address == address && each.pc == pc) {
                each.last_cycle = cycle;
                return ++each.reads == reads_of_a_wait;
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

    /// Returns the busy-wait with the most reads, among those whose last read was at or after
    /// `cycle`.
    std::optional<poll> waiting_since(std::uint64_t cycle) const {
        std::optional<poll> longest;
        for (const poll& each : polls_) {
            if (each.last_cycle >= cycle &&
                each.reads >= (longest ? longest->reads : reads_of_a_wait)) {
                longest = each;
            }
        }
        return longest;
    }

private:
    static constexpr std::uint64_t reads_of_a_wait = 200;
    static constexpr std::size_t most_polls = 8;

    std::vector<poll> polls_;
};

} // namespace tm16sim
