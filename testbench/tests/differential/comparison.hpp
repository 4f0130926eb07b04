#pragma once

#include "tests/differential/subject.hpp"

namespace differential {

/// One chip on one board, with a function that generates its sequences and a function that returns
/// the oracle's results for a sequence.
struct trial {
    const char* name;
    fixture bench;
    std::function<sequence(std::uint32_t seed)> sequence_of;
    std::function<record(const sequence& run, ns origin)> expected_of;
};

/// Returns a chip on its generic board, with an indicator for each LED of these grids and segments.
fixture fixture_of(std::string_view chip, unsigned grids, unsigned segment_mask);

/// Returns the same fixture as the overload above, with the settings of `setup` applied. `Setup` is
/// the `setup` type of either oracle.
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
/// The environment variable TM16XX_SEQUENCES sets the number of sequences for each trial, and
/// TM16XX_SEED sets the first seed. A failure prints the values that replay only the failing
/// sequence, and that replay lists the sequence's steps.
void run_trials(const std::vector<trial>& trials);

} // namespace differential
