#pragma once

#include "harness/boards/toml_reader.hpp"

#include <tm16xx/board.hpp>

namespace tm16sim {

/// Reads the [layout] table into the layout of `board`, which has to have all its parts already.
void read_layout(const toml_reader& in, const toml::node& table, tm16xx::board& board);

/// Does the same for the [colours] table.
void read_colours(const toml_reader& in, const toml::node& table, tm16xx::board& board);

} // namespace tm16sim
