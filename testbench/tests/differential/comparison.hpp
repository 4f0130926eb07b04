#pragma once

#include "tests/differential/subject.hpp"

namespace differential {

/// One chip on one board, with the source of its sequences and the oracle that predicts them.
struct trial {
    const char* name;
    fixture bench;
    std::function<sequence(std::uint32_t seed)> sequence_of;
    std::function<record(const sequence& run, ns origin)> expected_of;
};

/// Returns a chip on its generic board, with an indicator for each LED of these grids and segments.
fixture fixture_of(std::string_view chip, unsigned grids, unsigned segment_mask);

/// The same, with the settings that the setups of both oracles have.
template <typename Setup>
fixture fixture_of(std::string_view chip, unsigned grids, unsigned segment_mask,
                   const Setup& setup) {
    fixture bench = fixture_of(chip, grids, segment_mask);
    bench.config.board.value().key_diodes = setup.key_diodes;
    bench.config.cycles_per_slot = setup.cycles_per_slot;
    bench.config.power_on_ram =
        setup.power_on_byte == 0 ? tm16xx::ram_fill::zeros : tm16xx::ram_fill::ones;
    return bench;
}

/// Runs the trials side by side in one simulation, and fails the test if a subject disagrees.
///
/// TM16XX_SEQUENCES is the number of sequences for each trial, and TM16XX_SEED is the seed of the
/// first. A disagreement gives the values that play its sequence alone and list the steps.
void run_trials(const std::vector<trial>& trials);

} // namespace differential
