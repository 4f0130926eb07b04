#pragma once

#include "harness/io/text.hpp"

#include <tm16xx/time.hpp>

// Inputs that list bytes in place of edges.

namespace tm16sim {

struct dumped_frame {
    std::optional<tm16xx::picoseconds> time;
    std::vector<std::uint8_t> bytes;
};

struct dump {
    static constexpr std::uint64_t max_bytes = 64 << 20; ///< Of its text.

    std::vector<dumped_frame> frames;
    std::vector<std::string> notes;

    /// The next line, unless the text is past the limit.
    static std::optional<std::string_view> next_line(text_reader& text);
};

/// Lines of hexadecimal bytes, lists in C, and what sigrok-cli's SPI decoder prints.
bool looks_like_byte_lines(std::string_view start);
dump read_byte_lines(text_reader& text);

/// What the SPI analysers of Saleae Logic and its kin export.
bool looks_like_analyser_table(std::string_view start);
dump read_analyser_table(text_reader& text);

} // namespace tm16sim
