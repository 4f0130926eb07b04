#include "harness/boards/device_tree.hpp"

#include "harness/boards/device_tree_blob.hpp"
#include "harness/boards/device_tree_look.hpp"
#include "harness/boards/device_tree_source.hpp"
#include "harness/boards/device_tree_symbols.hpp"
#include "harness/boards/layout.hpp"
#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>
#include <set>

namespace tm16sim {
namespace {

using tree_node = device_tree_blob::node;

constexpr std::size_t most_tree_parts = 1024;

/// Returns the chips that a node of the binding is compatible with, the most exact first.
std::vector<std::string> chips_of(const tree_node& node) {
    constexpr std::array<std::string_view, 5> vendors{"titanmec", "fdhisi", "princeton", "wxicore",
                                                      "winrise"};
    std::vector<std::string> chips;
    for (const std::string& entry : node.strings("compatible")) {
        const std::vector<std::string_view> parts = split(entry, ',');
        if (parts.size() == 2 && std::count(vendors.begin(), vendors.end(), parts[0]) > 0) {
            chips.emplace_back(parts[1]);
        }
    }
    return chips;
}

/// Returns the place of the set bit that has `index` set bits below it, or 32 if there is none.
unsigned nth_set_bit(unsigned bits, std::uint32_t index) {
    unsigned place = 0;
    while (place < 32 && ((bits >> place & 1U) == 0 || index-- > 0)) {
        ++place;
    }
    return place;
}

/// Turns a display's node into a board. The binding leaves the meaning of an index to Linux's
/// driver, so this follows that.
class display_reader {
public:
    display_reader(const tree_node& display, const std::optional<std::string>& chip,
                   board_choice& result)
        : display_{display}, result_{result} {
        const std::vector<std::string> names = chips_of(display);
        result.chip = chip ? chip_type{*chip} : first_modelled(names);
        chip_ = result.chip.commands();
        if (chip_ == nullptr) {
            display.refuse("the binding does not fit the " + result.chip.name());
        }
        const tm16xx::chip_descriptor* driven = tm16xx::chips::find(names.back());
        driven_ = driven != nullptr ? driven : chip_;
    }

    void read() {
        read_digits();
        for (const tree_node& led : parts_in("leds")) {
            read_led(led);
        }
        for (const std::uint32_t entry : display_.cells("linux,keymap")) {
            read_key(entry >> 24U, entry >> 16U & 0xFFU, entry & 0xFFFFU);
        }
        const tm16xx::board& board = result_.board;
        for (const std::string& property : display_.property_names()) {
            if (board.digits.empty() && ends_with(property, "segment-mapping")) {
                display_.refuse(in_quotes(property) + " is from an earlier draft of the binding. "
                                                      "Describe each digit in a node \"digits\"");
            }
        }
        if (board.digits.empty() && board.indicators.empty() && board.keys.empty()) {
            display_.refuse(R"(there is no node "digits" or "leds", and no linux,keymap)");
        }
    }

private:
    chip_type first_modelled(const std::vector<std::string>& names) const {
        const auto found = std::find_if(names.begin(), names.end(), [](const std::string& name) {
            return tm16xx::chips::find(name) != nullptr;
        });
        if (found != names.end() && found != names.begin()) {
            result_.notes.push_back(fmt::format("there is no model of the device tree's {}, so its "
                                                "fallback, the {}, is used",
                                                in_quotes(names.front()), *found));
        }
        try {
            return chip_type{found != names.end() ? *found : names.front()};
        } catch (const user_error& error) {
            display_.refuse(error.what());
        }
    }

    std::vector<tree_node> parts_in(const char* container) const {
        const std::optional<tree_node> parent = display_.child(container);
        std::vector<tree_node> parts = parent ? parent->children() : std::vector<tree_node>{};
        if (parts.size() > most_tree_parts) {
            parent->refuse(fmt::format("there are more than {} nodes", most_tree_parts));
        }
        parts.erase(std::remove_if(parts.begin(), parts.end(),
                                   [](const tree_node& part) { return !part.enabled(); }),
                    parts.end());
        return parts;
    }

    static std::vector<std::uint32_t> numbers(const tree_node& node, const char* property,
                                              std::size_t count, const char* meaning) {
        std::vector<std::uint32_t> found = node.cells(property);
        if (found.size() != count) {
            node.refuse(fmt::format("{} has {} numbers, but it needs {}: {}", property,
                                    found.size(), count, meaning));
        }
        return found;
    }

    // For the TM1618 and the FD620 the driver counts only the segments that have a pin. For the
    // other chips an index is a bit of the grid's RAM.
    tm16xx::board::led led_at(const tree_node& node, std::uint32_t grid,
                              std::uint32_t segment) const {
        const bool counts_pins = ends_with(driven_->name, "1618") || driven_->name == "fd620";
        const std::uint32_t line =
            counts_pins ? nth_set_bit(driven_->segment_pins, segment) : segment;
        if (grid >= chip_->grids || (chip_->bonded_grids() >> grid & 1U) == 0) {
            node.refuse(fmt::format("<{} {}> is on grid {}, counted from 0, and the {} has no pin "
                                    "for that",
                                    grid, segment, grid, chip_->name));
        }
        if (line >= chip_->last_segment() || (chip_->segment_pins >> line & 1U) == 0) {
            node.refuse(fmt::format("<{} {}> is on segment {}, counted from 0, and the {} has no "
                                    "pin for that",
                                    grid, segment, segment, chip_->name));
        }
        return {line, grid};
    }

    void read_digits() {
        constexpr std::size_t segment_count = 7;
        std::map<std::uint32_t, tm16xx::board::digit> by_position;
        bool in_order = true;
        for (const tree_node& node : parts_in("digits")) {
            const std::uint32_t position = numbers(node, "reg", 1, "the digit's position").front();
            const std::vector<std::uint32_t> pairs = numbers(
                node, "segments", 2 * segment_count, "a grid and a segment for each of a to g");
            in_order = in_order && (by_position.empty() || position > by_position.rbegin()->first);
            const auto [digit, is_new] = by_position.try_emplace(position);
            if (!is_new) {
                node.refuse(fmt::format("reg is {}, which another digit has too", position));
            }
            for (std::size_t n = 0; n < segment_count; ++n) {
                digit->second.at(n) = led_at(node, pairs[2 * n], pairs[2 * n + 1]);
            }
        }
        for (const auto& [position, digit] : by_position) {
            result_.board.digits.push_back(digit);
        }
        if (!in_order) {
            result_.notes.emplace_back(
                "the device tree's digits are not in the order of their reg. The board follows "
                "reg, as the binding says; a driver that follows the nodes shows its text in "
                "another order");
        }
    }

    void read_led(const tree_node& node) {
        const std::vector<std::uint32_t> place = numbers(node, "reg", 2, "a grid and a segment");
        std::string name = node.name();
        if (const auto label = node.strings("label"); !label.empty()) {
            name = label.front();
        } else if (const auto function = node.strings("function"); !function.empty()) {
            const std::vector<std::uint32_t> number = node.cells("function-enumerator");
            name = function.front() + (number.empty() ? "" : fmt::format("-{}", number.front()));
        }
        result_.board.indicators.push_back(
            {unused_name(trim(name).empty() ? "led" : name, led_names_),
             {led_at(node, place[0], place[1])}});
        // A colour that cannot be drawn, such as infrared, leaves the usual one.
        if (const std::vector<std::uint32_t> id = node.cells("color"); !id.empty()) {
            set_led_colour(result_.board, result_.board.indicators.size() - 1,
                           name_of_linux_colour(id.front()));
        }
    }

    // A row counts the K lines that have a pin, so row 0 of a TM1618 is K2.
    void read_key(std::uint32_t row, std::uint32_t column, std::uint32_t code) {
        const unsigned k = nth_set_bit(driven_->keys.bonded_k(), row);
        if (!chip_->keys.has_key(k, column)) {
            display_.refuse(fmt::format("linux,keymap has {} in row {} and column {}, where the {} "
                                        "scans no key",
                                        name_of_linux_key(code), row, column, chip_->name));
        }
        // As in Linux, a later entry for the same place replaces the earlier one.
        std::vector<tm16xx::board::key>& keys = result_.board.keys;
        auto key = std::find_if(keys.begin(), keys.end(),
                                [&](const auto& old) { return old.k == k && old.ks == column; });
        if (key == keys.end()) {
            key = keys.insert(key, {{}, k, column});
        }
        key_names_.erase(lower_case(key->name));
        key->name = unused_name(name_of_linux_key(code), key_names_);
    }

    /// A name that is taken gets "_1", "_2" and so on, as an LED does in Linux.
    static std::string unused_name(const std::string& wanted, std::set<std::string>& taken) {
        std::string name = wanted;
        for (unsigned n = 1; !taken.insert(lower_case(name)).second; ++n) {
            name = fmt::format("{}_{}", wanted, n);
        }
        return name;
    }

    tree_node display_;
    board_choice& result_;
    const tm16xx::chip_descriptor* chip_ = nullptr;
    const tm16xx::chip_descriptor* driven_ = nullptr; ///< The chip that the driver takes it for.
    std::set<std::string> led_names_;
    std::set<std::string> key_names_;
};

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
        notes.push_back(
            fmt::format("{} has several displays; the board is the first, {}", file, name));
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

// A pipe is not looked into, since that would use up its first bytes.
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
        // What is missing may well be in a file that was not found.
        throw user_error{error.what() + (notes.empty() ? "" : "\nnote: " + notes.back())};
    }
}

board_choice parse_device_tree(std::string_view blob, const std::string& file,
                               const std::optional<std::string>& chip) {
    const device_tree_blob tree{blob, file};
    board_choice result;
    result.board.name = std::filesystem::path{file}.stem();
    display_reader{find_display(tree, file, result.notes), chip, result}.read();
    arrange_as_tv_box(result.board);
    return result;
}

} // namespace tm16sim
