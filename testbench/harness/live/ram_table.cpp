// Builds the JSON for the live page's table of the display RAM.

#include "harness/live/ram_table.hpp"

#include "harness/boards/module_row.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <array>
#include <map>
#include <optional>
#include <string>
#include <utility>

namespace tm16sim {
namespace {

using nlohmann::json;

/// Maps each LED of a board to two labels: a short label such as "2a", and a long label such as
/// "segment a of digit 2".
class led_names {
public:
    explicit led_names(const tm16xx::board& board) {
        for (std::size_t digit = 0; digit < board.digits.size(); ++digit) {
            add_digit(board, digit);
        }
        for (const tm16xx::board::indicator& symbol : board.indicators) {
            for (const tm16xx::board::led& led : symbol.leds) {
                add(led, symbol.name, symbol.name);
            }
        }
        for (const tm16xx::board::matrix& rows : board.matrices) {
            for (std::size_t y = 0; y < rows.size(); ++y) {
                for (std::size_t x = 0; x < rows[y].size(); ++x) {
                    add(rows[y][x], fmt::format("{},{}", y + 1, x + 1),
                        fmt::format("the dot in row {}, column {}", y + 1, x + 1));
                }
            }
        }
    }

    json bit_json(const std::string& pin, unsigned segment, unsigned grid) const {
        const auto found = names_.find({segment, grid});
        const auto [brief, words] = found != names_.end() ? found->second : name{};
        return {{"pin", pin}, {"brief", brief}, {"lights", words}};
    }

private:
    using name = std::pair<std::string, std::string>;

    void add(const std::optional<tm16xx::board::led>& led, const std::string& brief,
             const std::string& words) {
        if (led) {
            names_.try_emplace({led->segment, led->grid}, brief, words);
        }
    }

    void add_digit(const tm16xx::board& board, std::size_t digit) {
        constexpr std::array names{"a",  "b", "c", "d", "e", "f", "g", "dp",
                                   "g2", "h", "j", "k", "l", "m", "n"};
        const auto found = board.inner.find(digit);
        const auto inner =
            found != board.inner.end() ? found->second : tm16xx::board::inner_segments{};
        for (std::size_t n = 0; n < names.size(); ++n) {
            const char* segment = n == 6 && inner.front() ? "g1" : names[n];
            add(n < 8 ? board.digits[digit][n] : inner[n - 8],
                fmt::format("{}{}", digit + 1, segment),
                fmt::format("segment {} of digit {}", segment, digit + 1));
        }
    }

    std::map<std::pair<unsigned, unsigned>, name> names_;
};

void add_ram_rows(json& rows, const tm16xx::chip_descriptor& chip, const tm16xx::board& board,
                  const std::string& group) {
    const led_names leds{board};
    for (unsigned address = 0; address < chip.ram_bytes(); ++address) {
        const unsigned grid = address / chip.bytes_per_grid;
        const bool has_grid = (chip.bonded_grids() >> grid & 1U) != 0;
        json bits = json::array();
        for (unsigned line = address % chip.bytes_per_grid * 8; bits.size() < 8; ++line) {
            const bool has_pin = has_grid && (chip.segment_pins >> line & 1U) != 0;
            bits.push_back(leds.bit_json(has_pin ? chip.segment_name(line) : "", line, grid));
        }
        rows.push_back({{"group", group},
                        {"name", fmt::format("{:02X}", address)},
                        {"pin", has_grid ? chip.grid_name(grid) : ""},
                        {"bits", bits}});
    }
}

/// The number of D (segment) bits in a TC8168's latch. The C (common) bits come above them.
constexpr unsigned d_stages = 10;

void add_latch_rows(json& rows, const tm16xx::tc8168_descriptor& chip, const std::string& group) {
    const auto add = [&](char letter, unsigned stages, unsigned pins) {
        json bits = json::array();
        for (unsigned n = 0; n < stages; ++n) {
            bits.push_back({{"pin", n < pins ? fmt::format("{}{}", letter, n) : ""},
                            {"brief", ""},
                            {"lights", ""}});
        }
        rows.push_back(
            {{"group", group}, {"name", std::string{letter}}, {"pin", ""}, {"bits", bits}});
    };
    add('D', d_stages, chip.segments);
    add('C', tm16xx::tc8168_descriptor::stages - d_stages, chip.commons);
}

} // namespace

json ram_rows_json(tm16xx::device& device) {
    json rows = json::array();
    const auto chip = chip_type::of(device);
    const std::vector<tm16xx::device*> modules = modules_of(device);
    for (std::size_t n = 0; chip && n < modules.size(); ++n) {
        const tm16xx::board& board = modules[n]->wiring();
        const std::string group = modules.size() > 1 ? fmt::format("Module {} ", n + 1) : "";
        if (chip->commands() != nullptr) {
            add_ram_rows(rows, *chip->commands(), board, group);
            continue;
        }
        for (unsigned place = 1; place <= board.chain; ++place) {
            add_latch_rows(rows, *chip->shift_register(),
                           fmt::format("{}Latch of U{}", group, place));
        }
    }
    return rows;
}

json ram_contents_json(const chip_type& chip, const std::vector<device_state>& modules) {
    json rows = json::array();
    const auto add = [&](unsigned value, bool written, unsigned scanned) {
        rows.push_back({{"value", value}, {"written", written}, {"scanned", scanned}});
    };
    for (const auto& [state, chain] : modules) {
        for (unsigned address = 0; state && address < chip.commands()->ram_bytes(); ++address) {
            const unsigned per_grid = chip.commands()->bytes_per_grid;
            const unsigned grids = state->control.grids;
            const unsigned lines =
                address / per_grid < grids ? chip.commands()->segments_with(grids) : 0U;
            add(state->ram.bytes[address], (state->ram.written >> address & 1U) != 0,
                lines >> (address % per_grid * 8) & 0xFFU);
        }
        for (const tm16xx::tc8168_state& link : chain) {
            constexpr unsigned all = (1U << d_stages) - 1;
            add(link.latch & all, true, all);
            add(link.latch >> d_stages, true, all);
        }
    }
    return rows;
}

} // namespace tm16sim
