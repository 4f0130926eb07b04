#include "harness/boards/device_tree_display.hpp"

#include "harness/boards/device_tree_symbols.hpp"
#include "harness/boards/layout.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

namespace tm16sim {
namespace {

using tree_node = device_tree_blob::node;

constexpr std::size_t most_tree_parts = 1024;

/// Returns the position of one set bit in `bits`: the lowest if `index` is 0, the next if `index`
/// is 1, and so on. Returns 32 if `bits` has too few set bits.
unsigned nth_set_bit(unsigned bits, std::uint32_t index) {
    unsigned place = 0;
    while (place < 32 && ((bits >> place & 1U) == 0 || index-- > 0)) {
        ++place;
    }
    return place;
}

/// Builds a board from the node of a display. The binding does not define which pin a grid or
/// segment index stands for, so this class interprets the indexes as the Linux driver does.
class display_reader {
public:
    display_reader(const tree_node& display, const std::optional<std::string>& chip,
                   board_choice& result)
        : display_{display}, result_{result} {
        const std::vector<std::string> names = chips_of(display);
        result.chip = chip ? chip_type{*chip} : first_modelled(names);
        chip_ = result.chip.commands();
        if (chip_ == nullptr) {
            display.refuse("the tm16xx binding cannot describe a board for the " +
                           result.chip.name());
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
    // Returns the first chip in the `compatible` list that has a model. The Linux driver matches
    // only the last entry, and uses that chip's bus. An earlier entry whose chip has a different
    // bus must therefore be a mistake in the tree, and is skipped.
    chip_type first_modelled(const std::vector<std::string>& names) const {
        const tm16xx::chip_descriptor* last = tm16xx::chips::find(names.back());
        const auto found = std::find_if(names.begin(), names.end(), [&](const std::string& name) {
            const tm16xx::chip_descriptor* chip = tm16xx::chips::find(name);
            return chip != nullptr &&
                   (last == nullptr || chip->link.two_wire == last->link.two_wire);
        });
        if (found != names.end() && found != names.begin()) {
            result_.notes.push_back(
                fmt::format("the device tree's {} {}, so its fallback, the {}, is used",
                            in_quotes(names.front()),
                            tm16xx::chips::find(names.front()) == nullptr ? "has no model"
                                                                          : "is for another bus",
                            *found));
        }
        try {
            return chip_type{found != names.end() ? *found : names.front()};
        } catch (const user_error& error) {
            display_.refuse(error.what());
        }
    }

    // Returns the enabled children of the node "digits" or "leds".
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

    // Returns the LED for a <grid segment> pair. On most chips, the segment index is the number of
    // a bit in the grid's display RAM. On the TM1618 and the FD620, the Linux driver skips the bits
    // that have no pin, so the index counts the chip's SEG pins instead.
    std::optional<tm16xx::board::led> led_at(const tree_node& node, std::uint32_t grid,
                                             std::uint32_t segment) {
        const bool counts_pins = ends_with(driven_->name, "1618") || driven_->name == "fd620";
        const std::uint32_t line =
            counts_pins ? nth_set_bit(driven_->segment_pins, segment) : segment;
        const bool has_grid = grid < chip_->grids && (chip_->bonded_grids() >> grid & 1U) != 0;
        if (has_grid && line < chip_->last_segment() && (chip_->segment_pins >> line & 1U) != 0) {
            return tm16xx::board::led{line, grid};
        }
        const std::string fault = fmt::format(
            "<{} {}> uses {} {} (the first is 0), but the {} has no such pin", grid, segment,
            has_grid ? "segment" : "grid", has_grid ? segment : grid, chip_->name);
        // Many published trees for two-wire chips were converted from OpenVFD configurations, and
        // use indexes up to 7 even if the chip has fewer pins. The other LEDs of such a board are
        // still useful, so the tree is accepted with a note.
        if (!chip_->link.two_wire || grid >= 8 || segment >= 8) {
            node.refuse(fault);
        }
        if (!std::exchange(has_unwired_leds_, true)) {
            result_.notes.push_back(
                fmt::format("the device tree is wrong: in the node {}, {}. Such LEDs stay dark "
                            "here, and Linux's driver refuses the tree",
                            in_quotes(node.name()), fault));
        }
        return std::nullopt;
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
                "the device tree's digits are not in the order of their reg properties. The board "
                "orders them by reg, as the binding specifies. A driver that uses the order of the "
                "nodes will show its text in a different order");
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
            {unused_name(trim(name).empty() ? "led" : name, led_names_), {}});
        if (const auto led = led_at(node, place[0], place[1])) {
            result_.board.indicators.back().leds.push_back(*led);
        }
        // An LED whose colour cannot be drawn, such as infrared, keeps its default colour.
        if (const std::vector<std::uint32_t> id = node.cells("color"); !id.empty()) {
            set_led_colour(result_.board, result_.board.indicators.size() - 1,
                           name_of_linux_colour(id.front()));
        }
    }

    // Adds the key for one entry of linux,keymap. On most chips, the column selects the KS pin, and
    // the row selects one of the K pins that the chip has. For example, the TM1618 has no K1, so
    // its row 0 is K2. On the TM1650 and its relatives, the row selects a DIG pin, starting at
    // DIG1, and the column selects a KI pin.
    void read_key(std::uint32_t row, std::uint32_t column, std::uint32_t code) {
        const tm16xx::key_layout& lines = driven_->keys;
        const bool transposed = lines.coding == tm16xx::key_coding::tm1650;
        const unsigned k = transposed ? column : nth_set_bit(lines.bonded_k(), row);
        const unsigned ks = transposed ? nth_set_bit(lines.bonded_ks(), row) : column;
        if (!chip_->keys.has_key(k, ks)) {
            display_.refuse(fmt::format("linux,keymap has {} in row {} and column {}, where the {} "
                                        "scans no key",
                                        name_of_linux_key(code), row, column, chip_->name));
        }
        // As in Linux, a later entry for the same row and column replaces the earlier entry.
        std::vector<tm16xx::board::key>& keys = result_.board.keys;
        auto key = std::find_if(keys.begin(), keys.end(),
                                [&](const auto& old) { return old.k == k && old.ks == ks; });
        if (key == keys.end()) {
            key = keys.insert(key, {{}, k, ks});
        }
        key_names_.erase(lower_case(key->name));
        key->name = unused_name(name_of_linux_key(code), key_names_);
    }

    /// Returns a unique name and adds it to `taken`. If `wanted` is already taken, the suffix "_1",
    /// "_2" and so on is appended, which is also how Linux names duplicate LEDs.
    static std::string unused_name(const std::string& wanted, std::set<std::string>& taken) {
        std::string name = wanted;
        for (unsigned n = 1; !taken.insert(lower_case(name)).second; ++n) {
            name = fmt::format("{}_{}", wanted, n);
        }
        return name;
    }

    tree_node display_;
    board_choice& result_;
    const tm16xx::chip_descriptor* chip_ = nullptr; ///< The chip that is simulated.
    /// The chip that the Linux driver assumes, which is the last entry of `compatible`.
    const tm16xx::chip_descriptor* driven_ = nullptr;
    bool has_unwired_leds_ = false;
    std::set<std::string> led_names_;
    std::set<std::string> key_names_;
};

} // namespace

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

void read_display_node(const tree_node& display, const std::optional<std::string>& chip,
                       board_choice& result) {
    display_reader{display, chip, result}.read();
}

} // namespace tm16sim
