#include "harness/boards/device_tree.hpp"

#include "harness/boards/device_tree_blob.hpp"
#include "harness/boards/device_tree_display.hpp"
#include "harness/boards/device_tree_look.hpp"
#include "harness/boards/device_tree_source.hpp"
#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace tm16sim {
namespace {

using tree_node = device_tree_blob::node;

// Returns the first enabled node that uses the tm16xx binding. If all such nodes are disabled, it
// returns the first of them.
tree_node find_display(const device_tree_blob& tree, const std::string& file,
                       std::vector<std::string>& notes) {
    std::vector<tree_node> displays;
    for (const tree_node& node : tree.nodes()) {
        if (!chips_of(node).empty()) {
            displays.push_back(node);
        }
    }
    if (displays.empty()) {
        throw user_error{file, "no node of this device tree has the tm16xx binding, with a "
                               "compatible such as \"titanmec,tm1628\""};
    }
    const auto end_of_enabled = std::stable_partition(
        displays.begin(), displays.end(), [](const tree_node& node) { return node.enabled(); });
    const std::string name = in_quotes(displays.front().name());
    if (end_of_enabled == displays.begin()) {
        notes.push_back(
            fmt::format("the node {} of {} is disabled, so Linux would not drive it", name, file));
    } else if (end_of_enabled != displays.begin() + 1) {
        notes.push_back(fmt::format(
            "{} has several displays; the first one, {}, is used as the board", file, name));
    }
    return displays.front();
}

std::string read_bytes(const std::string& path, std::size_t most) {
    std::ifstream in = open_input(path);
    std::string bytes;
    for (char byte = 0; bytes.size() < most && in.get(byte);) {
        bytes += byte;
    }
    return bytes;
}

bool has_extension(const std::string& path, std::initializer_list<std::string_view> extensions) {
    return std::any_of(extensions.begin(), extensions.end(), [&](std::string_view extension) {
        return ends_with(lower_case(path), extension);
    });
}

// Only regular files are examined, because reading from a pipe would consume its first bytes.
bool is_blob_file(const std::string& path) {
    std::error_code ignored;
    return std::filesystem::is_regular_file(path, ignored) &&
           device_tree_blob::has_magic(read_bytes(path, 4));
}

} // namespace

bool is_device_tree(const std::string& path) {
    return has_extension(path, {".dtb", ".dtbo", ".dts", ".dtso", ".dtsi"}) || is_blob_file(path);
}

board_choice read_device_tree(const std::string& path, const std::optional<std::string>& chip) {
    if (has_extension(path, {".dtb", ".dtbo"}) || is_blob_file(path)) {
        return parse_device_tree(read_bytes(path, max_small_file_bytes), path, chip);
    }
    std::vector<std::string> notes;
    const std::string blob = compile_device_tree(path, notes);
    try {
        board_choice read = parse_device_tree(blob, path, chip);
        read.notes.insert(read.notes.begin(), notes.begin(), notes.end());
        return read;
    } catch (const user_error& error) {
        // The error may be caused by an include file that was not found, so the message repeats
        // the note about that file.
        throw user_error{error.what() + (notes.empty() ? "" : "\nnote: " + notes.back())};
    }
}

board_choice parse_device_tree(std::string_view blob, const std::string& file,
                               const std::optional<std::string>& chip) {
    const device_tree_blob tree{blob, file};
    board_choice result;
    result.board.name = std::filesystem::path{file}.stem();
    read_display_node(find_display(tree, file, result.notes), chip, result);
    arrange_as_tv_box(result.board);
    return result;
}

} // namespace tm16sim
