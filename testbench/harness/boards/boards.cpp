#include "harness/boards/boards.hpp"

#include "harness/boards/chip_pins.hpp"
#include "harness/boards/device_tree.hpp"
#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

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

// The generic board has no file, because it is generated to suit the chip.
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

// Recognizes a configuration file of OpenVFD, an older Linux driver, and tells the user how to
// convert it. Such a file consists of shell variables whose names start with "vfd_".
void refuse_openvfd_file(std::string_view text, const std::string& file) {
    std::size_t number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        for (const char* start : {"vfd_gpio", "vfd_chars", "vfd_dot_bits", "vfd_display_type"}) {
            if (starts_with(trim(line), start)) {
                throw user_error{file, number,
                                 "this is an OpenVFD configuration. Convert it to a device tree "
                                 "with `vfdconf-convert vfd.conf box.dtso`, a script of "
                                 "github.com/jefflessard/tm16xx-display, and use --board box.dtso"};
            }
        }
    }
}

} // namespace

std::optional<tm16xx::board::key> key_at(const chip_type& chip, std::string_view place) {
    const auto ends = split(place, '/');
    if (ends.size() != 2 || chip.commands() == nullptr) {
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
        boards.push_back({file.name, read.chip.name(), read.description});
    }
    return boards;
}

bool is_builtin_board(std::string_view board) {
    return lower_case(board) == generic_name || find_builtin(board) != nullptr;
}

board_choice choose_board(const std::optional<std::string>& chip, const std::string& board) {
    if (lower_case(board) == generic_name) {
        const chip_type type = chip ? chip_type{*chip} : chip_type{};
        return {type, type.generic_board(), generic_description};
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
    if (is_device_tree(board)) {
        return read_device_tree(board, chip);
    }
    std::vector<std::string> notes;
    const std::string text = read_text(board, &notes);
    refuse_openvfd_file(text, board);
    board_choice read = parse_board(text, board, chip);
    read.notes = std::move(notes);
    return read;
}

} // namespace tm16sim
