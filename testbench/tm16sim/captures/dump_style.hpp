#pragma once

#include "tm16sim/captures/dump.hpp"

#include <cstdint>
#include <deque>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace tm16sim {

/// How one file writes its bytes. This is decided once, from its first rows, and holds for all.
struct dump_style {
    explicit dump_style(const std::deque<dump_row>& first);

    /// Whether the numbers of a row are bytes, and not those of a title or a debug message.
    bool takes(const dump_row& row) const;

    /// Converts a row's numbers from `first` on. Throws a user_error that holds only the cause.
    std::vector<std::uint8_t> bytes_of(const std::vector<written_number>& numbers,
                                       std::size_t first = 0) const;

    int base = 16;                 ///< Of the numbers that name none.
    bool has_counter = false;      ///< Each line begins with its own number, or with a time.
    bool has_keywords = false;     ///< Only what follows MOSI, tx and the like is bytes.
    bool has_only_answers = false; ///< The one data line of the recording is called MISO or rx.
    std::set<std::string> labels;  ///< The words that have stood in front of a transaction.
    std::vector<std::string> notes;

private:
    void choose_base(const std::deque<dump_row>& rows);
};

} // namespace tm16sim
