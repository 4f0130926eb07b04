#pragma once

#include "harness/boards/toml_reader.hpp"

#include <tm16xx/board.hpp>

namespace tm16sim {

/// Reads the [layout] table into the layout of `board`. All digits, LEDs and keys must already have
/// been added to the board.
void read_layout(const toml_reader& in, const toml::node& table, tm16xx::board& board);

/// Reads the [colours] table into the layout of `board`. All LEDs must already have been added.
void read_colours(const toml_reader& in, const toml::node& table, tm16xx::board& board);

} // namespace tm16sim
