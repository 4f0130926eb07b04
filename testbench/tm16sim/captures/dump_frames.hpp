#pragma once

#include "tm16sim/captures/dump_style.hpp"

#include <tm16xx/time.hpp>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// One transaction from a list of bytes.
struct dumped_frame {
    std::size_t line = 0; ///< The line of the file in which the transaction begins.
    std::optional<tm16xx::picoseconds> time;
    std::vector<std::uint8_t> bytes;
};

/// Joins the rows of a list of bytes into transactions. The constructor reads the first rows to
/// find out how the file is written, and the remaining rows are streamed.
class dump_framer {
public:
    /// `name` is the file name to use in messages. The framer appends a note to `notes` for each
    /// guess that it makes, so `notes` must outlive the framer. The constructor and next() throw
    /// user_error for a faulty file.
    dump_framer(dump_source source, std::string name, bool reverse_bits,
                std::vector<std::string>& notes);

    /// Returns the next transaction, or std::nullopt at the end of the file.
    std::optional<dumped_frame> next();

private:
    /// A row whose numbers have been converted to bytes.
    struct piece : dumped_frame {
        std::vector<std::uint8_t> answer;
        std::uint64_t group = 0;
        bool has_boundaries = false;
    };

    void convert_rows();
    void note_ignored_token(std::size_t line, const std::string& token);
    void look_for_pauses();
    void check_boundaries(bool is_whole_file);
    static tm16xx::picoseconds gap_between(const piece& before, const piece& next);
    bool begins_frame(const piece& next, const piece& before) const;
    static void add_to(dumped_frame& frame, const piece& next);

    dump_source source_;
    std::string name_;
    bool reverse_bits_;
    std::vector<std::string>& notes_;
    std::deque<dump_row> rows_;
    std::optional<dump_style> style_;
    std::deque<piece> pieces_;
    /// The shortest pause that ends a transaction, if the file marks no boundaries.
    std::optional<tm16xx::picoseconds> pause_;
    bool by_blank_lines_ = false; ///< True if a line without bytes ends a transaction.
    std::vector<std::string> ignored_tokens_;
    std::uint64_t ignored_count_ = 0;
    std::size_t ignored_note_index_ =
        0; ///< The index in `notes_` of the note about ignored tokens.
};

} // namespace tm16sim
