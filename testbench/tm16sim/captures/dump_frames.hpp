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

struct dumped_frame {
    std::size_t line = 0; ///< Where it begins.
    std::optional<tm16xx::picoseconds> time;
    std::vector<std::uint8_t> bytes;
};

/// Joins the rows of a list of bytes into transactions. It holds only the first rows in memory.
class dump_framer {
public:
    /// `name` stands for the file in messages. `notes` gets each guess, and has to outlive this
    /// object. The constructor and next() throw user_error.
    dump_framer(dump_source source, std::string name, bool reverse_bits,
                std::vector<std::string>& notes);

    std::optional<dumped_frame> next();

private:
    /// A row whose numbers have become bytes.
    struct piece : dumped_frame {
        std::vector<std::uint8_t> answer;
        std::uint64_t group = 0;
        bool is_marked = false;
    };

    void convert_rows();
    void leave_out(std::size_t line, const std::string& token);
    void look_for_pauses();
    void check_boundaries(bool is_all);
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
    std::optional<tm16xx::picoseconds> pause_; ///< It ends a transaction, if nothing else does.
    bool by_blank_lines_ = false;
    std::vector<std::string> left_out_;
    std::uint64_t left_out_count_ = 0;
    std::size_t left_out_note_ = 0; ///< Its place in `notes_`.
};

} // namespace tm16sim
