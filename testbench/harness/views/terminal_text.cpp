// Measures and wraps text for a terminal.

#include "harness/views/terminal_text.hpp"

namespace tm16sim {

std::size_t text_width(std::string_view text) {
    std::size_t width = 0;
    bool in_colour_code = false;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (in_colour_code || character == '\x1b') {
            in_colour_code = character != 'm';
        } else if (byte >= 0xE3) {
            width += 2; // Nearly all characters from U+3000 on take two columns.
        } else if (byte < 0x80 || byte >= 0xC0) {
            width += 1;
        }
    }
    return width;
}

void line_filler::add(std::string_view item) {
    if (lines_.empty() || text_width(lines_.back()) + gap_.size() + text_width(item) > columns_) {
        lines_.emplace_back(item);
    } else {
        lines_.back().append(gap_).append(item);
    }
}

} // namespace tm16sim
