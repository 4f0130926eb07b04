// Computes the sizes and positions of the digits, LEDs and keys in the SVG drawing of one module.

#include "harness/views/face_geometry.hpp"

#include "harness/io/words.hpp"
#include "harness/views/terminal_text.hpp"

#include <algorithm>

namespace tm16sim {
namespace {

constexpr point digit_cell{74, 128};
constexpr double colon_width = 22;
constexpr double symbol_height = 48;
constexpr double lamp_height = 54;

double label_width(const face::part& part, double per_character) {
    return per_character * static_cast<double>(text_width(printable(part.label)));
}

/// Returns the horizontal space to the left of cell `n`. There is a space only if that cell and the
/// previous cell both hold a digit or a matrix, and are in separate housings.
double space_before(const face::row& row, std::size_t n) {
    return n > 0 && !row[n].joined && row[n].is_display() && row[n - 1].is_display()
               ? 2 * glass_border + 3
               : 0;
}

} // namespace

bool has_kind(const face::row& row, part_kind kind) {
    return std::any_of(row.begin(), row.end(), [&](const auto& cell) { return cell.has(kind); });
}

bool has_display(const face::row& row) {
    return has_kind(row, part_kind::digit) || has_kind(row, part_kind::matrix);
}

face_geometry::face_geometry(const tm16xx::board& board, const face& module)
    : board_{board}, face_{module}, width_{digit_cell.x} {
    for (const face::row& row : face_.rows) {
        width_ = std::max(width_, measure(row).x);
    }
}

bool face_geometry::has_symbols(const face::row& row) const {
    return !face_.pcb && std::any_of(row.begin(), row.end(), [](const face::cell& cell) {
        return cell.is_display() || (cell.has(part_kind::led) && has_icon(cell.stack[0].label));
    });
}

point face_geometry::measure(const face::part& part, const face::row& row) const {
    if (part.kind == part_kind::digit) {
        return digit_cell;
    }
    if (part.kind == part_kind::matrix) {
        const tm16xx::board::matrix& dots = board_.matrices[part.index()];
        return {dot_pitch * static_cast<double>(dots.empty() ? 0 : dots.front().size()),
                dot_pitch * static_cast<double>(dots.size())};
    }
    if (part.kind == part_kind::key) {
        return {std::max(digit_cell.x, label_width(part, 8.5) + 22), face_.pcb ? 72.0 : 50.0};
    }
    if (has_symbols(row)) {
        return {30 + (has_icon(part.label) ? icon_size : label_width(part, 10.5)), symbol_height};
    }
    return {std::max(56.0, label_width(part, 8.5) + 12), lamp_height};
}

point face_geometry::measure(const face::cell& cell, const face::row& row) const {
    if (cell.is_colon || cell.stack.empty()) {
        return {colon_width, 0};
    }
    point size;
    for (const face::part& part : cell.stack) {
        const point own = measure(part, row);
        size = {std::max(size.x, own.x), size.y + own.y};
    }
    return size;
}

point face_geometry::measure(const face::row& row) const {
    point packed{2 * glass_border, 0};
    double widest = 0;
    for (std::size_t n = 0; n < row.size(); ++n) {
        const point cell = measure(row[n], row);
        packed = {packed.x + space_before(row, n) + cell.x, std::max(packed.y, cell.y)};
        widest = std::max(widest, cell.x);
    }
    const double spread = widest * static_cast<double>(row.size());
    return {has_display(row) ? packed.x : spread, std::max(packed.y, row_gap)};
}

/// Returns the x coordinate of each cell's centre, when the cells are packed side by side and the
/// row is centred on the face.
std::vector<double> face_geometry::packed_centres(const face::row& row) const {
    std::vector<double> centres;
    double x = (width_ - measure(row).x) / 2 + glass_border;
    for (std::size_t n = 0; n < row.size(); ++n) {
        const double width = measure(row[n], row).x;
        x += space_before(row, n) + width;
        centres.push_back(x - width / 2);
    }
    return centres;
}

/// Returns the x coordinate of each cell's centre, for a row of LEDs or keys. The cells line up
/// with the digits if possible, and are otherwise spaced evenly.
std::vector<double> face_geometry::spread_centres(const face::row& row) const {
    const auto cells = static_cast<double>(row.size());
    std::vector<double> centres;
    for (const face::row& other : face_.rows) {
        if (has_display(other) && measure(row).x <= digit_cell.x * cells) {
            const std::vector<double> all = packed_centres(other);
            for (std::size_t n = 0; n < other.size(); ++n) {
                if (other[n].has(part_kind::digit)) {
                    centres.push_back(all[n]);
                }
            }
            if (centres.size() == row.size()) {
                return centres;
            }
            centres.clear();
        }
    }
    for (std::size_t n = 0; n < row.size(); ++n) {
        centres.push_back(width_ * (static_cast<double>(n) + 0.5) / cells);
    }
    return centres;
}

std::vector<double> face_geometry::centres(const face::row& row, double left) const {
    std::vector<double> all = has_display(row) ? packed_centres(row) : spread_centres(row);
    for (double& x : all) {
        x += left;
    }
    return all;
}

} // namespace tm16sim
