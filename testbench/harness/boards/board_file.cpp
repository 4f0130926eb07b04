// This file parses board files, which are written in TOML. docs/boards.md describes the format.
#include "harness/boards/boards.hpp"
#include "harness/boards/chip_pins.hpp"
#include "harness/boards/display_tables.hpp"
#include "harness/boards/layout_tables.hpp"
#include "harness/boards/toml_reader.hpp"
#include "harness/boards/toml_text.hpp"
#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>

namespace tm16sim {
namespace {

/// Builds a board from the parsed TOML tables of one board file.
class board_reader : toml_reader {
public:
    using toml_reader::toml_reader;

    board_choice read(const toml::table& root, const std::optional<chip_type>& chip) {
        if (root.empty()) {
            throw user_error{file(), "the board is empty: add [display], [leds] or [keys]"};
        }
        section top = settings(root, top_settings_);
        refuse_misplaced_settings(root);
        board_choice result;
        result.chip = chip.value_or(chip_of(top["chip"]));
        result.description = text(top["description"], "");

        tm16xx::board& board = result.board;
        board.name = text(top["name"], std::filesystem::path{file()}.stem());
        board.chain = chain_of(top["chain"], result.chip);
        board.key_diodes = flag(top["key_diodes"], true);
        read_electrical(top, board);
        board.commons_active_low = flag(top["commons_active_low"], false);

        const chip_pins pins{result.chip, board.chain};
        for (const toml::node* display : one_or_many(top["display"], toml::node_type::table)) {
            read_display(*this, *display, pins, board, layout_of(board));
        }
        for (const toml::node* matrix : one_or_many(top["matrix"], toml::node_type::table)) {
            read_matrix(*this, *matrix, pins, board, layout_of(board));
        }
        for (const auto& [name, value] : entries(top["leds"])) {
            board.indicators.push_back({name, leds_of(*value, pins)});
        }
        for (const auto& [name, value] : entries(top["keys"])) {
            board.keys.push_back(key_of(*value, pins));
            board.keys.back().name = name;
        }

        // A file that defines no digits, matrices, LEDs or keys gets those of the generic board: a
        // digit on every grid, and every key that the chip scans.
        if (board.digits.empty() && board.matrices.empty() && board.indicators.empty() &&
            board.keys.empty()) {
            tm16xx::board generic = result.chip.generic_board(board.chain);
            board.digits = std::move(generic.digits);
            board.keys = std::move(generic.keys);
        }
        if (top["layout"] != nullptr) {
            read_layout(*this, *top["layout"], board);
        }
        if (top["colours"] != nullptr) {
            read_colours(*this, *top["colours"], board);
        }
        refuse_what_the_chip_lacks(top, result);
        return result;
    }

private:
    void refuse_what_the_chip_lacks(section& top, const board_choice& choice) const {
        const tm16xx::board& board = choice.board;
        const bool shift_register = choice.chip.commands() == nullptr;
        if (board.commons_active_low && !shift_register) {
            refuse(*top["commons_active_low"], "commons_active_low is for the TC8168 only");
        }
        for (const char* setting : {"dio_capacitance", "joins_dout"}) {
            if (shift_register && top[setting] != nullptr) {
                refuse(
                    *top[setting],
                    fmt::format("{} does not apply to the TC8168, which sends no data to the host",
                                setting));
            }
        }
        for (const char* setting : {"clk_pull_up", "clk_capacitance"}) {
            if (shift_register && top[setting] != nullptr) {
                refuse(*top[setting],
                       fmt::format("{} does not apply to the TC8168, which has no timing limits",
                                   setting));
            }
        }
        if (!board.key_diodes && !board.keys.empty() && shift_register) {
            refuse(*top["key_diodes"], "keys on the commons of a TC8168 need diodes");
        }
    }

    /// Throws if a top-level setting appears inside a table. This mistake is easy to make, because
    /// in TOML a line that is appended to a file belongs to the last table.
    void refuse_misplaced_settings(const toml::table& root) const {
        for (const auto& [heading, table] : entries(&root)) {
            if (starts_with(lower_case(heading), "colo")) {
                // The entries of [colours] or [colors] are names of LEDs, and an LED may have the
                // same name as a setting, such as "supply".
                continue;
            }
            for (const auto& [name, value] : entries(table->as_table())) {
                if (value->is_value() &&
                    std::count(top_settings_.begin(), top_settings_.end(), lower_case(name)) > 0) {
                    refuse(*value,
                           fmt::format("{} does not belong in [{}]; move it to the top of the file",
                                       in_quotes(name), heading));
                }
            }
        }
    }

    /// Parses a quantity with `parse`, or returns nothing if the setting is absent. The value is
    /// either a string that includes its unit, or a number, to which `unit` is appended.
    std::optional<double> quantity(const toml::node* value, double (*parse)(std::string_view),
                                   const char* unit) const {
        if (value == nullptr) {
            return std::nullopt;
        }
        const std::string given =
            value->is_number() ? fmt::format("{}{}", value->value_or(0.0), unit) : text(value, "");
        return at(*value, [&] { return parse(given); });
    }

    /// Returns the resistance of a pull-up in ohms, or nothing if the setting is absent or Boolean.
    std::optional<double> resistor(const toml::node* value) const {
        if (value == nullptr || value->is_boolean()) {
            return std::nullopt;
        }
        const std::string word = lower_case(value->value_or(std::string{}));
        if (word == "true" || word == "false") {
            flag(value, true); // This call throws an error that says to remove the quotes.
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

    std::vector<tm16xx::board::led> leds_of(const toml::node& value, const chip_pins& pins) const {
        std::vector<tm16xx::board::led> leds;
        for (const toml::node* led : one_or_many(&value, toml::node_type::array)) {
            const auto ends =
                pin_list(*led, pins, 2, 2, "an LED's two pins, or a list of such pairs");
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
                                           "keys",
                                           "matrix",
                                           "layout",
                                           "colours"};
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
