#pragma once

#include "tm16sim/captures/dump.hpp"

#include <cstdint>
#include <deque>
#include <set>
#include <string>
#include <vector>

namespace tm16sim {

/// Describes the notation that a text file uses for its lists of bytes. The style is detected from
/// the first rows, and then applies to the whole file.
struct dump_style {
    explicit dump_style(const std::deque<dump_row>& first);

    /// Returns whether a row's numbers are bytes. The result is false for a title or a debug
    /// message that happens to contain numbers.
    bool takes(const dump_row& row) const;

    /// Converts numbers to bytes, starting at index `first`. If a number is not a byte, throws a
    /// user_error, to which the caller adds the file name and line number.
    std::vector<std::uint8_t> bytes_of(const std::vector<written_number>& numbers,
                                       std::size_t first) const;

    int base = 16;                 ///< The base of the numbers that have no prefix or suffix.
    bool has_counter = false;      ///< Each line begins with a counter, an offset or a time.
    bool has_keywords = false;     ///< Only numbers after a keyword such as MOSI or tx are bytes.
    bool has_only_answers = false; ///< True if all bytes in the file are labelled MISO or rx.
    /// The texts that can stand in front of a row's bytes, such as "SPI:". They are collected from
    /// the first rows of the file, using only rows whose numbers look like a transaction.
    std::set<std::string> labels;
    /// The guesses that the user should be told about.
    std::vector<std::string> notes;

private:
    void choose_base(const std::deque<dump_row>& rows, std::size_t start);
};

} // namespace tm16sim
