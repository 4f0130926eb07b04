#pragma once

#include "tm16sim/unicorn/instruction.hpp"

#include <optional>

namespace tm16sim {

/// Proves that a loop only waits. If the core comes back to an instruction with every register and
/// every word that it wrote as they were, it will do so again until something outside it changes.
class loop_watch {
public:
    enum class verdict {
        undecided,
        waits,    ///< One round takes round().
        computes, ///< It does not repeat, and has changed nothing but registers.
        neither,
    };

    loop_watch(const engine& core, const instruction_set& set) : core_{core}, set_{set} {}

    /// Call it before each instruction, until there is a verdict.
    verdict see(std::uint32_t pc, const tally& now);
    tally round() const { return round_; }

    bool has_begun() const { return seen_ > 0; }
    void forget() { seen_ = 0; }

private:
    struct word {
        const std::uint8_t* place;
        std::uint32_t before;
    };

    void remember(const tally& now);
    bool is_as_remembered() const;
    bool follow(const reach& changes);

    const engine& core_;
    const instruction_set& set_;

    std::uint32_t anchor_ = 0; ///< The first instruction seen.
    unsigned seen_ = 0;
    unsigned returns_ = 0;
    bool has_stored_ = false;

    // As at the first return to the anchor, by when the loop has overwritten what came before it.
    tally began_;
    std::vector<std::uint32_t> registers_;
    std::vector<word> written_;
    tally round_;
};

} // namespace tm16sim
