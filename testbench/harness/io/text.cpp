#include "harness/io/text.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <sstream>
#include <utility>

namespace tm16sim {
namespace {

constexpr std::size_t chunk_bytes = 64 << 10;

std::size_t count_lines(std::string_view text) {
    // The inner loop has a fixed length so that the compiler can vectorize it.
    constexpr std::size_t stride = 128;
    std::size_t lines = 0;
    for (; text.size() >= stride; text.remove_prefix(stride)) {
        std::uint8_t in_stride = 0;
        for (std::size_t i = 0; i < stride; ++i) {
            in_stride = static_cast<std::uint8_t>(in_stride + (text[i] == '\n'));
        }
        lines += in_stride;
    }
    return lines + static_cast<std::size_t>(std::count(text.begin(), text.end(), '\n'));
}

// Returns true if all non-ASCII bytes of the text could also be common GBK characters. The bytes C2
// and C3 do not count as GBK. In UTF-8, they begin the Western accented letters and signs such as
// µ, which users may have pasted into a GBK file.
bool has_only_gbk_pairs(std::string_view valid_utf8) {
    return std::all_of(valid_utf8.begin(), valid_utf8.end(), [](unsigned char byte) {
        return byte < 0x80 || (byte >= 0xA1 && byte <= 0xD7 && byte != 0xC2 && byte != 0xC3);
    });
}

// If the first non-ASCII character of a line is the µ of "µs", its bytes reveal the encoding of
// that line. Returns the name of that encoding, or null.
const char* encoding_of_micro_sign(std::string_view line) {
    for (const auto& [sign, encoding] : {std::pair{"\xB5s", "CP1252"}, {"\xA6\xCCs", "GB18030"}}) {
        const std::size_t at = line.find(sign);
        if (at != line.npos && is_ascii(line.substr(0, at))) {
            return encoding;
        }
    }
    return nullptr;
}

std::string read_all(std::istream& in, const std::string& name, std::vector<std::string>* notes) {
    text_reader reader{in, name};
    std::string text;
    for (auto lines = reader.next_lines(); !lines.empty(); lines = reader.next_lines()) {
        if (reader.bytes_read() > max_small_file_bytes) {
            throw user_error{name, "the file is larger than the limit of 16 MiB"};
        }
        text += lines;
    }
    if (const auto note = reader.guess(); note && notes != nullptr) {
        notes->push_back(*note);
    }
    return text;
}

} // namespace

std::ifstream open_input(const std::string& path) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) {
        throw user_error{path, "cannot read: it is a directory"};
    }
    std::ifstream in{path, std::ios::binary};
    if (!in) {
        throw user_error{path, std::string{"cannot read: "} + std::strerror(errno)};
    }
    return in;
}

std::string read_text(const std::string& path, std::vector<std::string>* notes) {
    std::ifstream in = open_input(path);
    return read_all(in, path, notes);
}

std::string decode_text(std::string_view bytes, const std::string& name,
                        std::vector<std::string>* notes) {
    std::istringstream in{std::string{bytes}};
    return read_all(in, name, notes);
}

text_reader::text_reader(std::istream& in, std::string name) : in_{in}, name_{std::move(name)} {}

std::string_view text_reader::peek_lines() {
    while (unread_.empty() && in_) {
        fill();
    }
    return unread_;
}

std::string_view text_reader::next_lines() {
    line_ += count_lines(peek_lines());
    return std::exchange(unread_, {});
}

std::optional<std::string_view> text_reader::next_line() {
    if (peek_lines().empty()) {
        return std::nullopt;
    }
    const std::string_view line = unread_.substr(0, unread_.find('\n'));
    unread_.remove_prefix(line.size() + 1);
    ++line_;
    return line;
}

void text_reader::fill() {
    std::string chunk = read_chunk();
    normalise_line_ends(chunk);
    if (const std::size_t zero = chunk.find('\0'); zero != std::string::npos) {
        throw user_error{name_, line_ + 1 + count_lines({chunk.data(), zero}),
                         "this is binary data, not text"};
    }
    if (partial_line_.size() + std::min(chunk.find('\n'), chunk.size()) > max_line_bytes) {
        throw user_error{name_, line_ + 1, "the line is longer than the limit of 1 MiB"};
    }

    lines_.assign(partial_line_).append(chunk);
    if (!in_ && !lines_.empty() && lines_.back() != '\n' && !(was_cut_off && was_cut_off())) {
        lines_ += '\n';
    }
    // If there is no line end, rfind() returns npos, and the sum wraps around to zero.
    const std::size_t whole = lines_.rfind('\n') + 1;
    partial_line_.assign(lines_, whole);
    lines_.resize(whole);
    if (!is_ascii(lines_)) {
        decode_legacy_lines();
    }
    unread_ = lines_;
}

std::string text_reader::read_chunk() {
    std::string chunk(chunk_bytes, '\0');
    in_.read(chunk.data(), chunk_bytes);
    if (in_.bad()) {
        throw user_error{name_, std::string{"cannot read: "} + std::strerror(errno)};
    }
    chunk.resize(static_cast<std::size_t>(in_.gcount()));

    const bool first = bytes_read_ == 0;
    bytes_read_ += chunk.size();
    if (const char* encoding = first ? detect_utf16(chunk) : nullptr) {
        utf16_.emplace(encoding);
        has_utf8_ = true;
    }
    if (utf16_) {
        chunk = utf16_->convert(chunk, in_.good());
    }
    constexpr std::string_view byte_order_mark = "\uFEFF";
    if (first && starts_with(chunk, byte_order_mark)) {
        chunk.erase(0, byte_order_mark.size());
        has_utf8_ = true;
    }
    return chunk;
}

void text_reader::normalise_line_ends(std::string& chunk) {
    if (!after_cr_ && chunk.find('\r') == std::string::npos) {
        return;
    }
    std::size_t kept = 0;
    for (const char c : chunk) {
        if (c != '\n' || !after_cr_) {
            chunk[kept++] = c == '\r' ? '\n' : c;
        }
        after_cr_ = c == '\r';
    }
    chunk.resize(kept);
}

// Converts the GBK or Latin-1 lines in `lines_` to UTF-8. The choice between these two encodings is
// made once per file, from the first chunk that needs converting. Individual lines of such a file
// may still be UTF-8, because users often paste a comment from another file.
void text_reader::decode_legacy_lines() {
    const std::vector<std::string_view> lines = split(lines_, '\n');
    std::string invalid;
    std::string valid;
    for (const std::string_view line : lines) {
        if (!is_ascii(line)) {
            (is_utf8(line) ? valid : invalid).append(line).push_back('\n');
        }
    }
    const bool by_chance = !has_utf8_ && is_gbk_that_passes_for_utf8(valid);
    if (!legacy_ && (by_chance || !invalid.empty())) {
        is_gbk_ = invalid.empty() || looks_like_gbk(invalid);
        legacy_.emplace(is_gbk_ ? "GB18030" : "CP1252");
    }
    has_utf8_ =
        has_utf8_ || (!valid.empty() && !(is_gbk_ && (by_chance || has_only_gbk_pairs(valid))));
    if (!legacy_) {
        return;
    }
    std::string decoded;
    for (const std::string_view line : lines) {
        if (is_ascii(line) || (has_utf8_ && is_utf8(line))) {
            decoded += line;
        } else if (const char* own = encoding_of_micro_sign(line)) {
            decoded += utf8_converter{own}.convert(line);
        } else {
            decoded += legacy_->convert(line);
        }
        decoded += '\n';
    }
    decoded.pop_back();
    lines_ = std::move(decoded);
}

std::optional<std::string> text_reader::guess() const {
    if (!legacy_) {
        return std::nullopt;
    }
    return name_ + " is read as " + (is_gbk_ ? "GBK" : "Latin-1") +
           " text, which is a guess; save the file as UTF-8 to be sure";
}

} // namespace tm16sim
