// Draws a board as SVG elements. A "face" is the visible front of one display module: rows of
// digits, LEDs and keys. A face is drawn either as a bare circuit board, or as a product's front
// panel with its LEDs behind dark glass.

#include "harness/views/board_drawing.hpp"

#include "harness/boards/layout.hpp"
#include "harness/io/markup.hpp"
#include "harness/io/words.hpp"
#include "harness/views/appearance.hpp"
#include "harness/views/face_geometry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string_view>

namespace tm16sim {
namespace {

constexpr double face_border = 26;

std::string label(point at, const std::string& text) {
    return fmt::format(R"(<text x="{}" y="{}">{}</text>)", at.x, at.y,
                       escape_markup(printable(text)));
}

std::string box(point corner, point size, std::string_view style) {
    return fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" {}/>)", corner.x, corner.y,
                       size.x, size.y, style);
}

/// Adds the shapes of one face to a drawing.
class face_painter {
public:
    face_painter(const tm16xx::board& board, const face& module) : board_{board}, face_{module} {}

    double width() const { return width_ + 2 * face_border; }

    /// Draws the face with its top left at `corner`, and returns the height of the face.
    double paint(point corner, board_drawing& drawing) {
        out_ = &drawing;
        left_ = corner.x + face_border;
        double y = corner.y + face_border;
        for (std::size_t n = 0; n < face_.rows.size(); ++n) {
            const double height = geometry_.measure(face_.rows[n]).y;
            paint_row(face_.rows[n], y, height);
            y += height + (n + 1 < face_.rows.size() ? gap_after(n, y + height) : 0);
        }
        close_window(y);
        const point size{width(), y + face_border - corner.y + (face_.title.empty() ? 0 : 6)};
        drawing.background += housing(corner, size) + glass_ + print_ + '\n';
        if (!face_.title.empty()) {
            drawing.background +=
                label({corner.x + size.x / 2, corner.y + size.y - 10}, face_.title);
        }
        return size.y;
    }

private:
    /// Returns the vertical gap below row `n`. On a front panel, consecutive rows without keys
    /// share one glass window. If the next row has keys, this function ends the window at `bottom`
    /// and draws it.
    double gap_after(std::size_t n, double bottom) {
        if (window_top_ && !has_kind(face_.rows[n + 1], part_kind::key)) {
            return 0;
        }
        const bool both_keys =
            has_kind(face_.rows[n], part_kind::key) && has_kind(face_.rows[n + 1], part_kind::key);
        close_window(bottom);
        return both_keys && !face_.pcb ? 2 : row_gap + (face_.pcb ? 0 : glass_border);
    }

    /// If paint_row() has started a glass window, draws that window down to `bottom` and ends it.
    void close_window(double bottom) {
        if (window_top_) {
            glass_ += box({left_ - glass_border, *window_top_ - glass_border},
                          {width_ + 2 * glass_border, bottom - *window_top_ + 2 * glass_border},
                          R"(rx="10" fill="#08080a" stroke="#000")");
            window_top_.reset();
        }
    }

    /// Draws a black housing behind each block of digits or dots, as on a bare circuit board.
    void paint_blocks(const face::row& row, const std::vector<double>& centres, double middle) {
        for (std::size_t first = 0, last = 0; first < row.size(); first = ++last) {
            if (!row[first].is_display()) {
                continue;
            }
            while (last + 1 < row.size() && row[last + 1].joined) {
                ++last;
            }
            const point size = geometry_.measure(row[first], row);
            const double left = centres[first] - size.x / 2 - glass_border;
            const double right =
                centres[last] + geometry_.measure(row[last], row).x / 2 + glass_border;
            const double height = size.y + (row[first].has(part_kind::matrix) ? 12 : 0);
            glass_ += box({left, middle - height / 2}, {right - left, height},
                          R"(rx="2" fill="#0a0a0c" stroke="#c9ccd2" stroke-width="1.5")");
        }
    }

    void paint_row(const face::row& row, double top, double height) {
        const std::vector<double> centres = geometry_.centres(row, left_);
        const double middle = top + height / 2;
        if (face_.pcb) {
            paint_blocks(row, centres, middle);
        } else if (!window_top_ && (has_display(row) || !has_kind(row, part_kind::key))) {
            window_top_ = top;
        }
        const double pitch = has_display(row) ? 0 : width_ / static_cast<double>(row.size());
        for (std::size_t n = 0; n < row.size(); ++n) {
            const std::vector<face::part>& stack = row[n].stack;
            double y = middle - geometry_.measure(row[n], row).y / 2;
            for (const face::part& part : stack) {
                const point size = geometry_.measure(part, row);
                if (row[n].is_colon) {
                    light(part, colon_shape({centres[n], middle}, &part == &stack.front(),
                                            &part == &stack.back()));
                } else if (part.kind == part_kind::key) {
                    paint_key(part, {centres[n], middle}, std::clamp(pitch, size.x, size.x + 60));
                } else {
                    paint_leds(part, {centres[n], y + size.y / 2}, row);
                }
                y += size.y;
            }
        }
    }

    /// Assigns `shape` to the LED of `part`. A two-colour part has two LEDs, which get the same
    /// shape.
    void light(const face::part& part, const std::string& shape) {
        for (const face::element& led : part.elements) {
            const std::size_t number = part.kind == part_kind::point
                                           ? segment_number(board_, led.index, 7)
                                           : indicator_number(board_, led.index);
            out_->leds[number] = {shape, led.light};
        }
    }

    void paint_leds(const face::part& part, point centre, const face::row& row) {
        if (part.kind == part_kind::digit) {
            paint_digit(part.elements.front(), centre);
        } else if (part.kind == part_kind::matrix) {
            paint_matrix(part.elements.front(), centre, geometry_.measure(part, row));
        } else if (geometry_.has_symbols(row)) {
            light(part, symbol_shape(centre, part.label));
        } else {
            constexpr double radius = 11;
            const point lens{centre.x, centre.y - 10};
            light(part, dot_shape(lens, radius));
            print_ +=
                fmt::format(R"(<circle cx="{}" cy="{}" r="{}" fill="#08080a" stroke="#8b9099"/>)",
                            lens.x, lens.y, radius + 2) +
                label({centre.x, centre.y + 22}, part.label);
        }
    }

    void paint_digit(const face::element& digit, point centre) {
        const auto inner = board_.inner.find(digit.index);
        const bool has_inner = inner != board_.inner.end();
        const digit_kind kind{has_inner, has_inner && inner->second.front()};
        for (unsigned segment = 0; segment < (has_inner ? 15U : 8U); ++segment) {
            if (segment < 8 ? board_.digits[digit.index][segment] : inner->second[segment - 8]) {
                out_->leds[segment_number(board_, digit.index, segment)] = {
                    segment_shape(centre, segment, kind), digit.light};
            }
        }
    }

    void paint_matrix(const face::element& matrix, point centre, point size) {
        std::size_t number = first_dot_number(board_, matrix.index);
        point dot{0, centre.y - (size.y - dot_pitch) / 2};
        for (const auto& row : board_.matrices[matrix.index]) {
            dot.x = centre.x - (size.x - dot_pitch) / 2;
            for (std::size_t column = 0; column < row.size(); ++column, dot.x += dot_pitch) {
                out_->leds[number++] = {dot_shape(dot, 10.5), matrix.light};
            }
            dot.y += dot_pitch;
        }
    }

    /// Draws a key. The web pages colour the element of class "cap" while the key is down. The live
    /// page also writes the key's keyboard character into the element of class "hint".
    void paint_key(const face::part& key, point centre, double width) {
        const std::string shapes =
            face_.pcb
                ? box({-width / 2, -36}, {width, 72}, R"(fill="transparent")") +
                      box({-23, -12}, {46, 46}, R"(rx="4" fill="#b9bdc4" stroke="#5d626b")") +
                      R"(<circle class="cap" cy="11" r="15" fill="#1b1c1f"/>)"
                      R"(<text class="hint" y="16"/>)" +
                      label({0, -20}, key.label)
                : box({4 - width / 2, -21}, {width - 8, 42},
                      R"(class="cap" rx="8" fill="#454951" stroke="#16171a" stroke-width="1.5")") +
                      fmt::format(R"(<text class="hint" x="{}" y="-9" font-size="10"/>)",
                                  13 - width / 2) +
                      label({0, 6}, key.label);
        out_->keys[key.index()] = fmt::format(R"svg(<g transform="translate({} {})">{}</g>)svg",
                                              centre.x, centre.y, shapes);
    }

    std::string housing(point corner, point size) const {
        if (!face_.pcb) {
            return box(corner, size, R"(rx="20" fill="#2a2c31" stroke="#4b4e56" stroke-width="2")");
        }
        std::string shapes = box(corner, size, fmt::format(R"(rx="8" fill="#{:06x}")", *face_.pcb));
        for (const double x : {corner.x + 13, corner.x + size.x - 13}) {
            for (const double y : {corner.y + 13, corner.y + size.y - 13}) {
                shapes += fmt::format(R"(<circle cx="{}" cy="{}" r="6" fill="#16171a" )"
                                      R"(stroke="#cfd2d6" stroke-width="3"/>)",
                                      x, y);
            }
        }
        return shapes;
    }

    const tm16xx::board& board_;
    const face& face_;
    face_geometry geometry_{board_, face_};
    double width_ = geometry_.width();

    board_drawing* out_ = nullptr;
    double left_ = 0;
    std::optional<double> window_top_;
    std::string glass_;
    std::string print_; ///< The labels and lens outlines, which are drawn on top of the glass.
};

} // namespace

board_drawing draw_board(const tm16xx::board& board) {
    constexpr double margin = 2;
    constexpr double module_gap = 16;
    constexpr double widest_line = 1000;

    board_drawing drawing;
    drawing.leds.resize(first_dot_number(board, board.matrices.size()));
    drawing.keys.resize(board.keys.size());
    point corner{margin, margin};
    for (const face& module : faces_of(board)) {
        face_painter painter{board, module};
        if (corner.x > margin && corner.x + painter.width() > widest_line) {
            corner = {margin, drawing.size.y - margin + module_gap};
        }
        drawing.size.y = corner.y + painter.paint(corner, drawing) + margin;
        drawing.size.x = std::max(drawing.size.x, corner.x + painter.width() + margin);
        corner.x += painter.width() + module_gap;
    }
    return drawing;
}

} // namespace tm16sim
