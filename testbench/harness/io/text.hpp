#pragma once

#include "harness/io/encoding.hpp"

#include <cstddef>
#include <cstdint>
#include <fstream>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

constexpr std::size_t max_line_bytes = 1 << 20;
constexpr std::size_t max_small_file_bytes = 16 << 20;

/// Opens a file, or a pipe, to read its bytes. Throws user_error with the reason if it cannot.
std::ifstream open_input(const std::string& path);

/// A whole small file as text_reader gives it. For its lines, use split(text, '\n'). If its
/// encoding is a guess, `notes` gets one that says so.
std::string read_text(const std::string& path, std::vector<std::string>* notes = nullptr);

/// The same for bytes in memory. `name` stands for the file in errors.
std::string decode_text(std::string_view bytes, const std::string& name,
                        std::vector<std::string>* notes = nullptr);

/// Streams text as people save it: UTF-8 or UTF-16, with or without a byte-order mark, GBK or
/// Latin-1, and any line ending. What comes out is valid UTF-8 with no mark, in which every line
/// ends in '\n'. Throws user_error for binary data and for a line over max_line_bytes.
class text_reader {
public:
    text_reader(std::istream& in, std::string name);

    /// If this is set and true at the end of the input, a last line with no end is dropped.
    std::function<bool()> was_cut_off;

    /// A note, if the encoding has had to be guessed so far.
    std::optional<std::string> guess() const;

    /// Some whole lines, valid until the next call. Empty at the end.
    std::string_view next_lines();

    /// The same, but leaves them to be read again.
    std::string_view peek_lines();

    /// One line without its '\n', valid until the next call.
    std::optional<std::string_view> next_line();

    /// The number of the last line that was given out.
    std::size_t line() const { return line_; }
    std::uint64_t bytes_read() const { return bytes_read_; }
    const std::string& name() const { return name_; }

private:
    void fill();
    std::string read_chunk();
    void normalise_line_ends(std::string& chunk);
    void decode_legacy_lines();

    std::istream& in_;
    std::string name_;
    std::optional<utf8_converter> utf16_;
    std::optional<utf8_converter> legacy_;
    bool is_gbk_ = false;
    bool has_utf8_ = false; ///< A mark, or a line that is nothing else.

    std::string lines_;
    std::string_view unread_; // The tail of lines_.
    std::string partial_line_;
    bool after_cr_ = false;
    std::size_t line_ = 0;
    std::uint64_t bytes_read_ = 0;
};

} // namespace tm16sim
