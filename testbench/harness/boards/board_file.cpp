#include "harness/boards/boards.hpp"
#include "harness/boards/chip_pins.hpp"
#include "harness/boards/toml_text.hpp"
#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

namespace tm16sim {
namespace {

constexpr std::size_t max_digits = 1024;

/// Turns the tables of one file into a board.
class board_reader {
public:
    explicit board_reader(std::string file) : file_{std::move(file)} {}

    board_choice read(const toml::table& root, const std::optional<chip_type>& chip) {
        if (root.empty()) {
            throw user_error{file_, "the board is empty: add [display], [leds] or [keys]"};
        }
        section top = settings(root, top_settings_);
        refuse_misplaced_settings(root);
        board_choice result;
        result.chip = chip.value_or(chip_of(top["chip"]));
        result.description = text(top["description"], "");

        tm16xx::board& board = result.board;
        board.name = text(top["name"], std::filesystem::path{file_}.stem());
        board.chain = chain_of(top["chain"], result.chip);
        board.key_diodes = flag(top["key_diodes"], true);
        read_electrical(top, board);
        board.commons_active_low = flag(top["commons_active_low"], false);

        const chip_pins pins{result.chip, board.chain};
        for (const toml::node* display : one_or_many(top["display"], toml::node_type::table)) {
            add_digits(*display, pins, board);
        }
        for (const auto& [name, value] : entries(top["leds"])) {
            board.indicators.push_back({name, leds_of(*value, pins)});
        }
        for (const auto& [name, value] : entries(top["keys"])) {
            board.keys.push_back(key_of(*value, pins));
            board.keys.back().name = name;
        }

        if (board.digits.empty() && board.indicators.empty() && board.keys.empty()) {
            tm16xx::board generic = result.chip.generic_board(board.chain);
            board.digits = std::move(generic.digits);
            board.keys = std::move(generic.keys);
        }
        const bool shift_register = result.chip.commands() == nullptr;
        if (board.commons_active_low && !shift_register) {
            refuse(*top["commons_active_low"], "commons_active_low is for the TC8168 only");
        }
        for (const char* setting : {"dio_capacitance", "joins_dout"}) {
            if (shift_register && top[setting] != nullptr) {
                refuse(*top[setting],
                       fmt::format("{} is not for the TC8168, which sends nothing back", setting));
            }
        }
        for (const char* setting : {"clk_pull_up", "clk_capacitance"}) {
            if (shift_register && top[setting] != nullptr) {
                refuse(
                    *top[setting],
                    fmt::format("{} is not for the TC8168, which has no timing limits", setting));
            }
        }
        if (!board.key_diodes && !board.keys.empty() && shift_register) {
            refuse(*top["key_diodes"], "keys on the commons of a TC8168 need diodes");
        }
        return result;
    }

private:
    using entry = std::pair<std::string, const toml::node*>;
    using section = std::map<std::string, const toml::node*>; ///< Null for what is left out.

    [[noreturn]] void refuse(const toml::node& where, const std::string& cause) const {
        throw user_error{file_, where.source().begin.line, cause};
    }

    /// Adds the place to what `action` throws.
    template <typename Action>
    auto at(const toml::node& where, const Action& action) const {
        try {
            return action();
        } catch (const user_error& error) {
            refuse(where, error.what());
        }
    }

    /// In the order of the file, which toml++ does not keep.
    std::vector<entry> entries(const toml::node* table) const {
        std::vector<entry> found;
        if (table == nullptr) {
            return found;
        }
        if (!table->is_table()) {
            refuse(*table, "expected a table, which starts with its name in brackets");
        }
        for (const auto& [key, value] : *table->as_table()) {
            found.emplace_back(key.str(), &value);
        }
        std::sort(found.begin(), found.end(), [](const entry& a, const entry& b) {
            return a.second->source().begin < b.second->source().begin;
        });
        std::set<std::string> seen;
        for (const auto& [name, value] : found) {
            if (trim(name).empty()) {
                refuse(*value, "a name cannot be empty");
            }
            if (!seen.insert(lower_case(name)).second) {
                refuse(*value, in_quotes(name) + " is there twice; letter case does not count");
            }
        }
        return found;
    }

    section settings(const toml::node& table, const std::vector<std::string>& known) const {
        section found;
        for (const auto& [name, value] : entries(&table)) {
            if (std::find(known.begin(), known.end(), lower_case(name)) == known.end()) {
                refuse(*value, unknown_word("setting", name, known));
            }
            found[lower_case(name)] = value;
        }
        return found;
    }

    /// In TOML, a line that is added at the end of a file belongs to the last table.
    void refuse_misplaced_settings(const toml::table& root) const {
        for (const auto& [heading, table] : entries(&root)) {
            for (const auto& [name, value] : entries(table->as_table())) {
                if (value->is_value() &&
                    std::count(top_settings_.begin(), top_settings_.end(), lower_case(name)) > 0) {
                    refuse(*value,
                           fmt::format("{} is no part of [{}]; move it to the top of the file",
                                       in_quotes(name), heading));
                }
            }
        }
    }

    /// The elements of a list of `type`, or else the value itself.
    static std::vector<const toml::node*> one_or_many(const toml::node* value,
                                                      toml::node_type type) {
        std::vector<const toml::node*> found;
        if (value != nullptr && value->is_array() && value->is_homogeneous(type)) {
            for (const toml::node& element : *value->as_array()) {
                found.push_back(&element);
            }
        } else if (value != nullptr) {
            found.push_back(value);
        }
        return found;
    }

    std::string text(const toml::node* value, const std::string& otherwise) const {
        if (value != nullptr && !value->is_string()) {
            refuse(*value, "expected a text in quotes");
        }
        return value != nullptr ? value->as_string()->get() : otherwise;
    }

    bool flag(const toml::node* value, bool otherwise) const {
        if (value != nullptr && !value->is_boolean()) {
            refuse(*value, "expected true or false, without quotes");
        }
        return value != nullptr ? value->as_boolean()->get() : otherwise;
    }

    /// A text with its unit, or a bare number in `unit`, if there is one.
    std::optional<double> quantity(const toml::node* value, double (*parse)(std::string_view),
                                   const char* unit) const {
        if (value == nullptr) {
            return std::nullopt;
        }
        const std::string given =
            value->is_number() ? fmt::format("{}{}", value->value_or(0.0), unit) : text(value, "");
        return at(*value, [&] { return parse(given); });
    }

    /// The value of a pull-up, unless the setting is left out or is only true or false.
    std::optional<double> resistor(const toml::node* value) const {
        if (value == nullptr || value->is_boolean()) {
            return std::nullopt;
        }
        const std::string word = lower_case(value->value_or(std::string{}));
        if (word == "true" || word == "false") {
            flag(value, true); // It refuses the quotes.
        }
        return quantity(value, parse_resistance, "");
    }

    void read_electrical(section& top, tm16xx::board& board) const {
        board.dio_pull_up_ohms = resistor(top["dio_pull_up"]);
        board.dio_pull_up = board.dio_pull_up_ohms || flag(top["dio_pull_up"], true);
        board.clk_pull_up_ohms = resistor(top["clk_pull_up"]);
        if (!board.clk_pull_up_ohms && flag(top["clk_pull_up"], false)) {
            board.clk_pull_up_ohms = 10e3;
        }
        board.clk_capacitance = quantity(top["clk_capacitance"], parse_capacitance, "");
        board.joins_dout = flag(top["joins_dout"], false);
        board.dio_capacitance = quantity(top["dio_capacitance"], parse_capacitance, "");
        for (const auto& [name, place] : {std::pair{"supply", &board.supply},
                                          {"host_supply", &board.host_supply},
                                          {"led_forward", &board.led_forward}}) {
            *place = quantity(top[name], parse_voltage, "V");
            if (*place == 0.0) {
                refuse(*top[name], fmt::format("{} cannot be 0V", name));
            }
        }
    }

    chip_type chip_of(const toml::node* value) const {
        const std::string name = text(value, "");
        return value == nullptr ? chip_type{} : at(*value, [&] { return chip_type{name}; });
    }

    unsigned chain_of(const toml::node* value, const chip_type& chip) const {
        constexpr unsigned longest = tm16xx::tc8168_descriptor::max_chain;
        if (value == nullptr) {
            return 1;
        }
        const std::int64_t length = value->value_exact<std::int64_t>().value_or(0);
        if (length < 1 || length > longest) {
            refuse(*value, fmt::format("chain must be a number from 1 to {}", longest));
        }
        if (length > chip.pins().longest_chain) {
            refuse(*value,
                   fmt::format("the {} has no UL pin, so it cannot be chained", chip.name()));
        }
        return static_cast<unsigned>(length);
    }

    /// A list of `fewest` to `most` different pins.
    std::vector<chip_pins::pin> pin_list(const toml::node& list, const chip_pins& pins,
                                         std::size_t fewest, std::size_t most,
                                         const std::string& expected) const {
        const toml::array* names = list.as_array();
        if (names == nullptr || names->size() < fewest || names->size() > most) {
            refuse(list, "expected a list of " + expected);
        }
        std::vector<chip_pins::pin> found;
        for (const toml::node& element : *names) {
            const std::string name = text(&element, "");
            const chip_pins::pin pin = at(element, [&] { return pins.find(name); });
            if (std::any_of(found.begin(), found.end(), [&](const chip_pins::pin& old) {
                    return old.kind == pin.kind && old.line == pin.line && old.chip == pin.chip;
                })) {
                refuse(element, in_quotes(name) + " is in the list twice");
            }
            found.push_back(pin);
        }
        return found;
    }

    void add_digits(const toml::node& table, const chip_pins& pins, tm16xx::board& board) const {
        section display = settings(table, {"segments", "digits"});
        if (display["segments"] == nullptr || display["digits"] == nullptr) {
            refuse(table, "[display] needs both segments and digits");
        }
        const auto segments = pin_list(*display["segments"], pins, 7, 8,
                                       "7 or 8 pins: a to g, then dp if it is wired");
        if (const toml::array* digits = display["digits"]->as_array();
            digits != nullptr && digits->size() > max_digits) {
            refuse(*digits, fmt::format("a board can have at most {} digits", max_digits));
        }
        for (const chip_pins::pin& common :
             pin_list(*display["digits"], pins, 1, max_digits, "pins, one a digit")) {
            tm16xx::board::digit& digit = board.digits.emplace_back();
            for (std::size_t n = 0; n < segments.size(); ++n) {
                digit[n] =
                    at(*display["digits"], [&] { return pins.led_between(segments[n], common); });
            }
        }
        if (board.digits.size() > max_digits) {
            refuse(table, fmt::format("a board can have at most {} digits", max_digits));
        }
    }

    std::vector<tm16xx::board::led> leds_of(const toml::node& value, const chip_pins& pins) const {
        std::vector<tm16xx::board::led> leds;
        for (const toml::node* led : one_or_many(&value, toml::node_type::array)) {
            const auto ends = pin_list(*led, pins, 2, 2, "an LED's two pins, or of such lists");
            leds.push_back(at(*led, [&] { return pins.led_between(ends[0], ends[1]); }));
        }
        return leds;
    }

    tm16xx::board::key key_of(const toml::node& value, const chip_pins& pins) const {
        const auto ends = pin_list(value, pins, 2, 2, "a key's two pins");
        return at(value, [&] { return pins.key_between(ends[0], ends[1]); });
    }

    std::vector<std::string> top_settings_{"name",
                                           "description",
                                           "chip",
                                           "chain",
                                           "commons_active_low",
                                           "key_diodes",
                                           "dio_pull_up",
                                           "dio_capacitance",
                                           "clk_pull_up",
                                           "clk_capacitance",
                                           "joins_dout",
                                           "supply",
                                           "host_supply",
                                           "led_forward",
                                           "display",
                                           "leds",
                                           "keys"};
    std::string file_;
};

} // namespace

board_choice parse_board(std::string_view text, const std::string& file,
                         const std::optional<std::string>& chip) {
    const auto wanted = chip ? std::optional<chip_type>{*chip} : std::nullopt;
    try {
        return board_reader{file}.read(toml::parse(prepare_toml(text, file)), wanted);
    } catch (const toml::parse_error& error) {
        throw user_error{file, error.source().begin.line,
                         fmt::format("not valid TOML: {}", error.description())};
    }
}

} // namespace tm16sim
