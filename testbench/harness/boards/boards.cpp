#include "harness/boards/boards.hpp"

#include "harness/boards/chip_pins.hpp"
#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <tm16xx/tc8168_chips.hpp>

#include <array>
#include <filesystem>

namespace tm16sim {
namespace {

struct builtin_file {
    const char* name;
    std::string_view text;
};

constexpr std::array builtin_files{
#include "builtin_files.inc"
};

// The generic board takes its shape from the chip, so it has no file.
constexpr const char* generic_name = "generic";
constexpr const char* generic_description =
    "a digit on every grid, and every key that the chip scans";

const builtin_file* find_builtin(std::string_view name) {
    for (const builtin_file& file : builtin_files) {
        if (file.name == lower_case(name)) {
            return &file;
        }
    }
    return nullptr;
}

} // namespace

tm16xx::board generic_wiring(const std::string& chip, unsigned chain) {
    const tm16xx::chip_descriptor* family = tm16xx::chips::find(chip);
    return family != nullptr ? tm16xx::board::generic(*family)
                             : tm16xx::generic_board(*tm16xx::chips::find_tc8168(chip), chain);
}

std::optional<tm16xx::board::key> key_at(const std::string& chip, std::string_view place) {
    const auto ends = split(place, '/');
    if (ends.size() != 2 || tm16xx::chips::find(chip) == nullptr) {
        return std::nullopt;
    }
    try {
        const chip_pins pins{chip, 1};
        return pins.key_between(pins.find(ends[0]), pins.find(ends[1]));
    } catch (const user_error&) {
        return std::nullopt;
    }
}

std::vector<board_summary> builtin_boards() {
    std::vector<board_summary> boards{{generic_name, "any", generic_description}};
    for (const builtin_file& file : builtin_files) {
        const board_choice read = parse_board(file.text, file.name);
        boards.push_back({file.name, read.chip, read.description});
    }
    return boards;
}

bool is_builtin_board(std::string_view board) {
    return lower_case(board) == generic_name || find_builtin(board) != nullptr;
}

board_choice choose_board(const std::optional<std::string>& chip, const std::string& board) {
    if (lower_case(board) == generic_name) {
        const std::string name = chip_named(chip.value_or(default_chip));
        return {name, generic_wiring(name), generic_description};
    }
    if (const builtin_file* file = find_builtin(board)) {
        return parse_board(file->text, file->name, chip);
    }
    std::error_code ignored;
    if (board.find_first_of("./") == std::string::npos &&
        !std::filesystem::exists(board, ignored)) {
        std::vector<std::string> names;
        for (const board_summary& known : builtin_boards()) {
            names.push_back(known.name);
        }
        throw user_error{unknown_word("board", board, names) + ", or the path of a board file"};
    }
    return parse_board(read_text(board), board, chip);
}

} // namespace tm16sim
