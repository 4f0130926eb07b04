#include "harness/views/terminal_text.hpp"

#include "harness/io/encoding.hpp"

namespace tm16sim {

std::string printable(std::string_view text) {
    const bool valid = is_utf8(text);
    std::string result;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        const bool ends_c1_control = byte < 0xA0 && !result.empty() && result.back() == '\xC2';
        if (ends_c1_control) {
            result.back() = '?';
        } else if (byte < 0x20 || byte == 0x7F || (byte >= 0x80 && !valid)) {
            result += character == '\t' ? ' ' : '?';
        } else {
            result += character;
        }
    }
    return result;
}

std::size_t text_width(std::string_view text) {
    std::size_t width = 0;
    bool in_colour_code = false;
    for (const char character : text) {
        const auto byte = static_cast<unsigned char>(character);
        if (in_colour_code || character == '\x1b') {
            in_colour_code = character != 'm';
        } else if (byte >= 0xE3) {
            width += 2; // From U+3000 on, nearly all characters are wide.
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
