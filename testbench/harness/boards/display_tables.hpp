#pragma once

#include "harness/boards/layout.hpp"
#include "harness/boards/toml_reader.hpp"

#include <tm16xx/board.hpp>

namespace tm16sim {

/// Adds the digits of one [display] table to `board`, and their colour to `layout`.
void read_display(const toml_reader& in, const toml::node& table, const chip_pins& pins,
                  tm16xx::board& board, board_layout& layout);

/// Adds the dot matrix of one [matrix] table to `board`, and its colour to `layout`.
void read_matrix(const toml_reader& in, const toml::node& table, const chip_pins& pins,
                 tm16xx::board& board, board_layout& layout);

} // namespace tm16sim
