#include "harness/boards/layout.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <algorithm>
#include <any>
#include <set>

namespace tm16sim {
namespace {

/// Returns the number of LEDs or keys to put in each row. If possible, all rows get the same
/// length.
std::size_t columns_for(part_kind kind, std::size_t count) {
    constexpr std::size_t widest = 8;
    if (kind == part_kind::key && (count == 12 || count == 16)) {
        return 4; // Twelve or sixteen keys are probably a keypad.
    }
    for (std::size_t columns = widest; count > widest && columns >= 3; --columns) {
        if (count % columns == 0) {
            return columns;
        }
    }
    return std::min(count, widest);
}

/// Adds the parts that a board's layout leaves out, and then builds the face of each module.
class arranger {
public:
    explicit arranger(const tm16xx::board& board) : board_{board} {
        if (const auto* given = std::any_cast<board_layout>(&board.layout)) {
            layout_ = *given;
        }
        if (!collect_placed_parts()) {
            // The user's program has removed a part from the board after the layout was read, so
            // the layout's rows are discarded.
            layout_.rows.clear();
            placed_.clear();
        }
        add_digits();
        add_rows(part_kind::matrix);
        add_rows(part_kind::led);
        add_rows(part_kind::key);
    }

    std::vector<face> faces() const {
        std::vector<face> all(layout_.modules);
        for (std::size_t module = 0; module < all.size(); ++module) {
            all[module].pcb = layout_.pcb;
            all[module].title = all.size() > 1 ? "module " + std::to_string(module + 1) : "";
            for (const board_layout::row& row : layout_.rows) {
                all[module].rows.push_back(row_of(row, module));
            }
        }
        return all;
    }

private:
    using item = board_layout::item;

    /// Returns the number of parts of this kind on one module.
    std::size_t count(part_kind kind) const {
        return (kind == part_kind::key      ? board_.keys.size()
                : kind == part_kind::led    ? board_.indicators.size()
                : kind == part_kind::matrix ? board_.matrices.size()
                                            : board_.digits.size()) /
               layout_.modules;
    }

    /// Fills `placed_` with the parts that the layout mentions. Returns false if one of those parts
    /// does not exist on the board.
    bool collect_placed_parts() {
        for (const board_layout::row& row : layout_.rows) {
            for (const board_layout::cell& cell : row) {
                for (const board_layout::spot& spot : cell.stack) {
                    placed_.insert(spot.begin(), spot.end());
                }
            }
        }
        return std::all_of(placed_.begin(), placed_.end(),
                           [&](const item& each) { return each.second < count(each.first); });
    }

    std::vector<item> unplaced(part_kind kind) const {
        std::vector<item> left;
        for (std::size_t index = 0; index < count(kind); ++index) {
            if (placed_.count({kind, index}) == 0) {
                left.emplace_back(kind, index);
            }
        }
        return left;
    }

    /// Returns a cell for the colon, and marks its LEDs as placed. The cell holds the LED named
    /// "colon", or else the LEDs named "upper-dot" and "lower-dot". It is empty if the board has no
    /// such LED that is still unplaced.
    board_layout::cell take_colon() {
        board_layout::cell colon{{}, true};
        for (const item& led : unplaced(part_kind::led)) {
            const std::string name = lower_case(board_.indicators[led.second].name);
            if (name == "colon") {
                colon.stack = {{led}};
                break;
            }
            if (name == "upper-dot" || name == "lower-dot") {
                colon.stack.insert(name == "upper-dot" ? colon.stack.begin() : colon.stack.end(),
                                   {led});
            }
        }
        for (const board_layout::spot& dot : colon.stack) {
            placed_.insert(dot.front());
        }
        return colon;
    }

    void add_digits() {
        const std::vector<item> digits = unplaced(part_kind::digit);
        const std::size_t per_row = digits_per_row(digits.size(), 16);
        for (std::size_t n = 0; n < digits.size(); ++n) {
            if (n % per_row == 0) {
                layout_.rows.emplace_back();
            } else if (digits.size() <= 6 && n + 2 == digits.size()) {
                // As on a clock, the colon goes before the last two digits.
                if (board_layout::cell colon = take_colon(); !colon.stack.empty()) {
                    layout_.rows.back().push_back(std::move(colon));
                }
            }
            layout_.rows.back().push_back({{{digits[n]}}, true});
        }
    }

    void add_rows(part_kind kind) {
        const std::vector<item> left = unplaced(kind);
        const std::size_t columns = columns_for(kind, left.size());
        for (std::size_t n = 0; n < left.size(); ++n) {
            if (n % columns == 0) {
                layout_.rows.emplace_back(columns);
            }
            layout_.rows.back()[n % columns] = {{{left[n]}}, kind == part_kind::matrix};
        }
    }

    colour colour_of(const item& lit) const {
        const auto [kind, index] = lit;
        const auto given =
            layout_.colours.find(kind == part_kind::point ? item{part_kind::digit, index} : lit);
        if (given != layout_.colours.end()) {
            return given->second;
        }
        if (kind != part_kind::led) {
            return led_colour_named("red");
        }
        const auto word = colour_word_in(board_.indicators[index].name);
        return word ? led_colour_named(*word) : colour_of({part_kind::digit, 0});
    }

    /// Returns the label of a key or an LED. A two-colour LED that consists of "red3" and "green3"
    /// is labelled "LED3". Names without a colour are joined, as in "power+standby".
    std::string label_of(const board_layout::spot& spot) const {
        const auto [kind, index] = spot.front();
        if (kind != part_kind::led) {
            return kind == part_kind::key ? board_.keys[index].name : "";
        }
        std::string name = board_.indicators[index].name;
        if (const auto word = colour_word_in(name); word && spot.size() > 1) {
            name.erase(lower_case(name).find(*word), word->size());
            name.erase(name.find_last_not_of(" -_") + 1).erase(0, name.find_first_not_of(" -_"));
            return name.find_first_not_of("0123456789") == std::string::npos ? "LED" + name : name;
        }
        for (std::size_t n = 1; n < spot.size(); ++n) {
            name += '+' + board_.indicators[spot[n].second].name;
        }
        return name;
    }

    face::row row_of(const board_layout::row& given, std::size_t module) const {
        face::row row;
        for (const board_layout::cell& cell : given) {
            row.push_back({{}, cell.joined});
            for (const board_layout::spot& spot : cell.stack) {
                face::part part{spot.front().first, {}, label_of(spot)};
                for (const item& each : spot) {
                    part.elements.push_back(
                        {module * count(each.first) + each.second, colour_of(each)});
                }
                row.back().stack.push_back(std::move(part));
            }
        }
        // One or two LEDs between two digits are drawn as a colon.
        for (std::size_t n = 1; n + 1 < row.size(); ++n) {
            if (row[n - 1].has(part_kind::digit) && row[n + 1].has(part_kind::digit) &&
                (row[n].has(part_kind::led) || row[n].has(part_kind::point)) &&
                row[n].stack.size() <= 2) {
                row[n].is_colon = row[n].joined = row[n + 1].joined = true;
            }
        }
        return row;
    }

    const tm16xx::board& board_;
    board_layout layout_;
    std::set<item> placed_;
};

} // namespace

board_layout& layout_of(tm16xx::board& board) {
    auto* layout = std::any_cast<board_layout>(&board.layout);
    return layout != nullptr ? *layout : board.layout.emplace<board_layout>();
}

bool set_led_colour(tm16xx::board& board, std::size_t index, std::string_view name) {
    try {
        const colour light = led_colour_named(name);
        layout_of(board).colours[{part_kind::led, index}] = light;
        return true;
    } catch (const user_error&) {
        return false;
    }
}

std::vector<face> faces_of(const tm16xx::board& board) {
    return arranger{board}.faces();
}

std::size_t digits_per_row(std::size_t digits, std::size_t room) {
    const std::size_t fitting = digits > room && room >= 8 ? room / 8 * 8 : std::min(digits, room);
    return std::max<std::size_t>(fitting, 1);
}

} // namespace tm16sim
