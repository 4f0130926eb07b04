#pragma once

#include "harness/boards/chip_type.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A board describes how digits, LEDs and keys are wired to a chip. These functions load a board
// from the built-in list, from a board file or from a device tree.
namespace tm16sim {

/// A board together with the chip that drives it.
struct board_choice {
    chip_type chip;
    tm16xx::board board;
    std::string description;
    std::vector<std::string> notes{}; ///< Notes for the user that arose while the board was read.
};

/// The description of a built-in board that `tm16sim list` prints.
struct board_summary {
    std::string name;
    std::string chip; ///< The name of the chip, or "any" for the generic board.
    std::string description;
};

/// Returns the summaries of all built-in boards.
std::vector<board_summary> builtin_boards();

/// Returns the key between the two pins that `place` names, such as "K1/KS3" or "K1/SEG3". Returns
/// nothing if the chip scans no key there.
std::optional<tm16xx::board::key> key_at(const chip_type& chip, std::string_view place);

/// Returns true if the value of --board is the name of a built-in board, and false if it has to be
/// treated as the path of a file.
bool is_builtin_board(std::string_view board);

/// Loads the board and the chip that the options --board and --chip select.
///
/// `board` is the name of a built-in board, or the path of a board file or a device tree. Names can
/// be in any letter case. If `chip` is empty, the board's own chip is used, and a board that names
/// no chip gets the TM1628. Throws user_error.
board_choice choose_board(const std::optional<std::string>& chip,
                          const std::string& board = "generic");

/// Parses the UTF-8 text of a board file. `file` provides the board's default name and appears in
/// error messages. If `chip` is given, it replaces the chip that the file names. Throws user_error.
board_choice parse_board(std::string_view text, const std::string& file,
                         const std::optional<std::string>& chip = std::nullopt);

} // namespace tm16sim
