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

/// The maximum length of a line in any text input.
constexpr std::size_t max_line_bytes = 1 << 20;
/// The maximum size of a file that is read into memory as a whole.
constexpr std::size_t max_small_file_bytes = 16 << 20;

/// Opens a file or a pipe for reading in binary mode. Throws user_error if that fails.
std::ifstream open_input(const std::string& path);

/// Reads a whole file through a text_reader, and returns it as UTF-8. If the encoding had to be
/// guessed, a note that says so is appended to `notes`.
std::string read_text(const std::string& path, std::vector<std::string>* notes = nullptr);

/// Works like read_text() on bytes in memory. Error messages use `name` as the file's name.
std::string decode_text(std::string_view bytes, const std::string& name,
                        std::vector<std::string>* notes = nullptr);

/// Reads a text file of any size, in any common encoding, and returns its lines as UTF-8.
///
/// The input can be UTF-8 or UTF-16, with or without a byte-order mark, or it can be GBK or
/// Latin-1. Its lines can end in LF, CR LF or CR. The output has no byte-order mark, and all its
/// lines end in LF. Reading throws user_error for binary data and for a line that is longer than
/// max_line_bytes.
class text_reader {
public:
    text_reader(std::istream& in, std::string name);

    /// An optional callback that returns true if the input was truncated. The last line of a
    /// truncated input is dropped unless it ends in a line break.
    std::function<bool()> was_cut_off;

    /// Returns a note for the user if the encoding of the text read so far had to be guessed.
    std::optional<std::string> guess() const;

    /// Returns the next block of complete lines, or an empty view at the end of the input. The view
    /// is valid until the next read.
    std::string_view next_lines();

    /// Returns the same lines as next_lines() would, without consuming them.
    std::string_view peek_lines();

    /// Returns the next line without its '\n', or nothing at the end of the input. The view is
    /// valid until the next read.
    std::optional<std::string_view> next_line();

    /// Returns the number of the last line that has been consumed. The first line is number 1.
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
    std::optional<utf8_converter> legacy_; ///< The converter for a file in GBK or Latin-1.
    bool is_gbk_ = false;
    /// True once the input has had a byte-order mark, or a non-ASCII line that is clearly UTF-8.
    /// From then on, a line that is valid UTF-8 is never decoded as GBK or Latin-1.
    bool has_utf8_ = false;

    std::string lines_;        ///< The complete lines of the current chunk, as UTF-8.
    std::string_view unread_;  ///< The part of lines_ that has not been consumed yet.
    std::string partial_line_; ///< The incomplete line at the end of the current chunk.
    bool after_cr_ = false;    ///< True if the previous character was a carriage return.
    std::size_t line_ = 0;
    std::uint64_t bytes_read_ = 0;
};

} // namespace tm16sim
