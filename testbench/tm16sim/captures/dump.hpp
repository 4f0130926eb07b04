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

// Inputs that list bytes in place of edges. They are streamed through three stages:
//
//   text -> rows (dump_lines.cpp, dump_table.cpp) -> transactions (dump_frames.cpp) -> edges

namespace tm16sim {

/// The numbers of one line, or of one pair of braces in it, as they are written.
struct dump_row {
    std::size_t line = 0;
    std::optional<tm16xx::picoseconds> time;
    std::vector<written_number> sent;
    std::vector<written_number> answer; ///< What stands after MISO or rx.

    std::uint64_t group = 0; ///< Rows that follow each other in one group are one transaction.
    bool is_marked = false;  ///< The file marks the group, as with braces. Else it is just a line.
    bool is_keyed = false;   ///< A keyword or a column's heading says that these are bytes.
    bool is_code = false;    ///< It is written like a list in C or Python.

    /// The word in front of the numbers, which is empty if words only follow them. There is none
    /// if the line has no words.
    std::optional<std::string> label;
    std::string left_out; ///< The first token that could be a byte, and is not taken for one.
};

/// Adds the rows of the next line, and returns false at the end. Throws user_error.
using dump_source = std::function<bool(std::deque<dump_row>&)>;

/// Lines of bytes as people, logs and protocol decoders write them, and lists in C.
bool looks_like_byte_lines(std::string_view start);
dump_source byte_lines_of(text_reader& text);

/// The tables that the SPI decoders of logic analysers export.
bool looks_like_analyser_table(std::string_view start);
dump_source analyser_table_of(text_reader& text);

} // namespace tm16sim
