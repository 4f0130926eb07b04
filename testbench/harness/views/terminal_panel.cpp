// Lays out the panel for a terminal. Each display module is drawn in a box, row by row, with a
// caption that gives its brightness. A "lamp" is a single LED that is not part of a digit or a
// matrix.

#include "harness/views/terminal_panel.hpp"

#include "harness/views/appearance.hpp"
#include "harness/views/terminal_digits.hpp"
#include "harness/views/terminal_text.hpp"

#include <fmt/format.h>

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <utility>
#include <vector>

namespace tm16sim {
namespace {

std::size_t widest_of(const std::vector<std::string>& lines) {
    std::size_t widest = 0;
    for (const std::string& line : lines) {
        widest = std::max(widest, text_width(line));
    }
    return widest;
}

/// Appends `block` to the right of `lines`, and centres the shorter of the two vertically.
void add_beside(text_block& lines, const text_block& block) {
    const std::size_t left = widest_of(lines);
    if (lines.size() < block.size()) {
        lines.insert(lines.begin(), (block.size() - lines.size() + 1) / 2, "");
        lines.resize(block.size());
    }
    const std::size_t top = (lines.size() - block.size() + 1) / 2;
    for (std::size_t n = 0; n < block.size(); ++n) {
        std::string& line = lines[top + n];
        line.append(left - text_width(line), ' ').append(block[n]);
    }
}

/// Returns true if the labels are numbered consecutively, as LED1, LED2 and so on. Such labels can
/// be shortened to a range.
bool is_numbered(const std::vector<face::part>& leds) {
    const std::string& first = leds.front().label;
    const std::string stem = first.substr(0, first.size() - 1);
    for (std::size_t n = 0; n < leds.size(); ++n) {
        if (leds[n].label != stem + std::to_string(n + (ends_with(first, "0") ? 0 : 1))) {
            return false;
        }
    }
    return leds.size() > 1;
}

/// Lays out the rows of one module's face (its visible front) as lines that fit the terminal.
class face_writer {
public:
    face_writer(const face& module, const terminal_leds& leds, std::size_t room, bool spaced)
        : leds_{leds}, room_{room}, spaced_{spaced} {
        for (const face::row& row : module.rows) {
            if (std::any_of(row.begin(), row.end(), std::mem_fn(&face::cell::is_display))) {
                first_display_ = &row;
                break;
            }
        }
        for (const face::row& row : module.rows) {
            if (std::any_of(row.begin(), row.end(), std::mem_fn(&face::cell::is_display))) {
                add_display(row);
            } else {
                add_lamps(row);
            }
        }
    }

    const text_block& lines() const { return lines_; }

private:
    std::string labelled(const face::part& led) const {
        return leds_.lamp(led) + ' ' + printable(led.label);
    }

    text_block block_of(const face::row& row, std::size_t n) const {
        const face::cell& cell = row[n];
        if (cell.is_colon) {
            return leds_.colon(cell);
        }
        if (cell.has(part_kind::digit)) {
            return leds_.digit(cell.stack[0],
                               n + 1 == row.size() || !row[n + 1].has(part_kind::point));
        }
        if (cell.has(part_kind::matrix)) {
            return leds_.matrix(cell.stack[0]);
        }
        text_block lamps;
        for (const face::part& part : cell.stack) {
            if (part.kind == part_kind::led) {
                lamps.push_back(labelled(part) + "  ");
            }
        }
        return lamps.empty() ? text_block{" "} : lamps;
    }

    void add_section(const text_block& section, bool is_display) {
        // An empty line separates digits from lamps, and separates rows of large digits. Rows of
        // small digits and rows of lamps need no separator.
        if (!lines_.empty() && !section.empty() &&
            (is_display != after_display_ || (is_display && spaced_))) {
            lines_.emplace_back();
        }
        lines_.insert(lines_.end(), section.begin(), section.end());
        after_display_ = section.empty() ? after_display_ : is_display;
    }

    /// Adds a row that has digits or a matrix. If the row is too wide, its digits wrap and its
    /// single LEDs move to separate lines.
    void add_display(const face::row& row) {
        text_block lines;
        for (std::size_t n = 0; n < row.size(); ++n) {
            add_beside(lines, block_of(row, n));
        }
        if (widest_of(lines) <= room_) {
            add_section(lines, true);
            return;
        }
        const auto digits = static_cast<std::size_t>(std::count_if(
            row.begin(), row.end(), [](const auto& cell) { return cell.has(part_kind::digit); }));
        const std::size_t per_line = digits_per_row(digits, room_ / leds_.digit_width());
        face::row beside;
        lines.clear();
        for (std::size_t n = 0, on_line = 0; n < row.size(); ++n) {
            if (!row[n].is_display() && !row[n].is_colon) {
                beside.push_back(row[n]);
                continue;
            }
            const text_block block = block_of(row, n);
            const bool is_digit = row[n].has(part_kind::digit);
            if ((is_digit && on_line == per_line) || widest_of(lines) + widest_of(block) > room_) {
                add_section(std::exchange(lines, {}), true);
                on_line = 0;
            }
            add_beside(lines, block);
            on_line += is_digit ? 1 : 0;
        }
        add_section(lines, true);
        add_lamps(beside);
    }

    void add_lamps(const face::row& row) {
        std::vector<face::part> lamps;
        for (const face::cell& cell : row) {
            if (cell.has(part_kind::led)) {
                lamps.insert(lamps.end(), cell.stack.begin(), cell.stack.end());
            }
        }
        if (const std::string line = over_the_digits(lamps); !line.empty()) {
            add_section({line}, false);
            return;
        }
        constexpr std::size_t least_room = 48;
        line_filler filler{std::min(room_, std::max(widest_of(lines_), least_room)), "  "};
        for (const face::part& led : lamps) {
            filler.add(labelled(led));
        }
        add_section(filler.lines(), false);
    }

    /// If there is one numbered lamp for each digit, returns a line that aligns the lamps with the
    /// digits. Otherwise it returns an empty string.
    std::string over_the_digits(const std::vector<face::part>& lamps) const {
        if (first_display_ == nullptr || first_display_->size() != lamps.size() ||
            !is_numbered(lamps)) {
            return "";
        }
        std::string line;
        for (const face::part& led : lamps) {
            std::string lamp = leds_.lamp(led);
            lamp.insert(
                0,
                (leds_.digit_width() - 2 - std::min(text_width(lamp), leds_.digit_width() - 2)) / 2,
                ' ');
            line += lamp + std::string(leds_.digit_width() - text_width(lamp), ' ');
        }
        line += printable(lamps.front().label + '-' + lamps.back().label);
        return text_width(line) <= room_ ? line : "";
    }

    const terminal_leds& leds_;
    std::size_t room_;
    bool spaced_;
    const face::row* first_display_ = nullptr;
    text_block lines_;
    bool after_display_ = false;
};

/// Returns the line below a module, such as "module 2: duty 10/16". For a single chip, the line is
/// like "duty 10/16, lit 7.8 % of the time".
std::string caption_of(const run_record& run, const face& module, std::size_t number) {
    if (number < run.modules.size()) {
        const auto& state = run.modules[number].state;
        return module.title + (state ? ": " + describe_duty(state->control) : "");
    }
    if (!run.state) {
        return describe_brightness(run.picture);
    }
    return describe_duty(run.state->control) +
           (run.state->control.display_on ? ", " + describe_brightness(run.picture) : "");
}

/// Puts the lines on a black background or, without colour, inside an ASCII border.
std::string framed(const std::vector<std::string>& lines, bool colour) {
    const std::size_t width = widest_of(lines);
    const auto frame = [&](const std::string& line) {
        const std::string padded = ' ' + line + std::string(width - text_width(line) + 1, ' ');
        return colour ? "\x1b[48;5;16m " + padded + " \x1b[0m\n" : ':' + padded + ":\n";
    };
    std::string text = colour ? frame("") : std::string(width + 4, '.') + '\n';
    for (const std::string& line : lines) {
        text += frame(line);
    }
    return text + (colour ? frame("") : ':' + std::string(width + 2, '.') + ":\n");
}

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

} // namespace

terminal_style terminal_style_of(int descriptor) {
    terminal_style style;
    style.can_move_cursor = isatty(descriptor) != 0 && environment("TERM") != "dumb";
    style.colour = style.can_move_cursor && environment("NO_COLOR").empty();
    winsize size{};
    if (ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0) {
        style.columns = size.ws_col;
        style.rows = size.ws_row;
    }
    return style;
}

std::string draw_panel(const run_record& run, const terminal_style& style) {
    constexpr std::size_t frame_width = 4;
    constexpr std::size_t large_digit_width = 8;
    const std::size_t room = std::max<std::size_t>(style.columns, frame_width) - frame_width;
    const bool large = style.colour && run.board.digits.size() <= 2 * (room / large_digit_width);
    const terminal_leds leds{run.board, run.picture, style.colour, large};
    const bool spaced = large || !run.board.inner.empty() || !run.board.matrices.empty();

    std::string text;
    const std::vector<face> faces = faces_of(run.board);
    for (std::size_t n = 0; n < faces.size(); ++n) {
        text += framed(face_writer{faces[n], leds, room, spaced}.lines(), style.colour);
        line_filler caption{style.columns, " "};
        const std::string words = caption_of(run, faces[n], n);
        for (const std::string_view word : split(words, ' ')) {
            caption.add(word);
        }
        text += fmt::format("{}\n", fmt::join(caption.lines(), "\n"));
    }
    return text;
}

} // namespace tm16sim
