#pragma once

#include "harness/boards/chip_type.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// A board, and the chip that is on it.
struct board_choice {
    chip_type chip;
    tm16xx::board board;
    std::string description;
    std::vector<std::string> notes{};
};

struct board_summary {
    std::string name;
    std::string chip; ///< "any" for the generic board.
    std::string description;
};

std::vector<board_summary> builtin_boards();

/// The key at a place such as "K1/KS3" or "K1/SEG3", if the chip scans it.
std::optional<tm16xx::board::key> key_at(const chip_type& chip, std::string_view place);

/// Whether --board names a built-in board. If not, it is the path of an input file.
bool is_builtin_board(std::string_view board);

/// Resolves --chip and --board, which is a built-in board's name, a board file or a device tree.
/// Names can be in any letter case. Without `chip` it is the board's, else the tm1628. Throws
/// user_error.
board_choice choose_board(const std::optional<std::string>& chip,
                          const std::string& board = "generic");

/// Reads the UTF-8 text of a board file; `file` names the board and goes into messages. A `chip`
/// takes the place of the file's own. Throws user_error.
board_choice parse_board(std::string_view text, const std::string& file,
                         const std::optional<std::string>& chip = std::nullopt);

} // namespace tm16sim
