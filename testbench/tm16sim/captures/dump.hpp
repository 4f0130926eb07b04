#pragma once

#include "harness/io/number_list.hpp"
#include "harness/io/text.hpp"

#include <tm16xx/time.hpp>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// A "dump" is an input that lists the bytes on the bus instead of the edges on the wires. The
// manual calls it a list of bytes. A dump is streamed through these stages:
//
//   1. dump_lines.cpp or dump_table.cpp parses the text into rows of numbers.
//   2. dump_style.cpp decides which numbers are bytes, and which base they are written in.
//   3. dump_frames.cpp joins the rows into transactions.
//   4. dump_reader.cpp generates edges on STB, CLK and DIO for each transaction.

namespace tm16sim {

/// The numbers in one line, or in one pair of braces. They are still text, because their base is
/// not known yet.
struct dump_row {
    std::size_t line = 0;
    std::optional<tm16xx::picoseconds> time;
    std::vector<written_number> sent;   ///< The numbers that the host sent.
    std::vector<written_number> answer; ///< The numbers that follow the keyword MISO or rx.

    /// Consecutive rows with the same group number belong to the same transaction.
    std::uint64_t group = 0;
    /// True if the file marks where the transaction starts and ends, for example with braces.
    bool has_boundaries = false;
    /// True if a keyword or a column heading, such as MOSI, identifies the numbers as bytes.
    bool has_keyword = false;
    /// True if the row is written like a list in C or Python.
    bool is_code = false;

    /// The word that precedes the numbers. The label is an empty string if all of the line's words
    /// come after the numbers, and is std::nullopt if the line has no words.
    std::optional<std::string> label;
    /// The first token that could be a byte but was not read as a byte.
    std::string ignored_token;

    bool has_numbers() const { return !sent.empty() || !answer.empty(); }
};

/// A parser that reads one more line and appends the rows in that line. It returns false at the end
/// of the input, and throws user_error for a line that it cannot parse.
using dump_source = std::function<bool(std::deque<dump_row>&)>;

/// Returns whether `start`, the beginning of a file, looks like lines of bytes. Such lines are
/// typed by hand, printed by a log or a protocol decoder, or written as arrays in C.
bool looks_like_byte_lines(std::string_view start);
/// Returns a parser for lines of bytes.
dump_source byte_lines_of(text_reader& text);

/// Returns whether `start` looks like a table that a logic analyser's SPI decoder has exported.
bool looks_like_analyser_table(std::string_view start);
/// Reads the headings of such a table, and returns a parser for the rest of the table.
dump_source analyser_table_of(text_reader& text);

} // namespace tm16sim
