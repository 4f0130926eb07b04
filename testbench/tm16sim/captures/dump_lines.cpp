#include "harness/io/error.hpp"
#include "harness/io/number_list.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/dump.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim {

namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// A line without its comments. `in_comment` tells of a /* that is open.
std::string without_comments(std::string_view given, bool& in_comment) {
    const std::string plain = ascii_forms(given);
    std::string kept;
    for (std::string_view line = plain; !line.empty();) {
        const std::size_t mark = line.find(in_comment ? "*/" : "/*");
        const std::size_t rest = in_comment ? nowhere : std::min(line.find("//"), line.find('#'));
        kept += in_comment ? " " : line.substr(0, std::min(mark, rest));
        if (mark == nowhere || rest < mark) {
            break;
        }
        in_comment = !in_comment;
        line.remove_prefix(mark + 2);
    }
    return std::string{trim(kept)};
}

/// Takes "1.204 ms", "[0.0012]" or "0.0012:" off the front. A bare number has a point, and is in
/// seconds.
std::optional<tm16xx::picoseconds> take_time(std::string_view& line) {
    constexpr std::string_view ends = " \t,;:]";
    const std::string_view rest = trim(line.substr(starts_with(line, "[") ? 1 : 0));
    const std::size_t first = std::min(rest.find_first_of(ends), rest.size());
    const std::size_t second = std::min(rest.find_first_of(ends, first + 1), rest.size());
    for (const std::size_t length : {second, first}) {
        const std::string_view word = rest.substr(0, length);
        // 4D is a byte, and not four days.
        auto time = ends_with(lower_case(word), "s") ? parse_time(word) : std::nullopt;
        if (const auto seconds = word.find('.') != nowhere && length == first
                                     ? parse_decimal(word, 12)
                                     : std::nullopt) {
            time = tm16xx::picoseconds{*seconds};
        }
        if (time) {
            line = rest.substr(std::min(rest.find_first_not_of(ends, length), rest.size()));
            return time;
        }
    }
    return std::nullopt;
}

/// What is left without a label such as "spi-1:", and without a remark that stands well apart.
std::string bytes_in(std::string_view line) {
    if (const std::size_t colon = line.rfind(": ", line.find("  ")); colon != nowhere) {
        line.remove_prefix(colon + 2);
    }
    std::string kept;
    bool apart = false;
    for (const std::string_view word : split(trim(line), ' ')) {
        if (apart && !word.empty() &&
            word.find_first_not_of("0123456789abcdefABCDEFxXhHu,;\t") != nowhere && word != "->") {
            break;
        }
        apart = word.empty();
        kept.append(word == "->" ? "" : word).push_back(' ');
    }
    return kept;
}

bool is_byte_line(std::string_view line) {
    take_time(line);
    const std::size_t brace = line.find('{');
    const std::string text = brace != nowhere ? std::string{line.substr(brace)} : bytes_in(line);
    try {
        const std::size_t count = parse_number_list(text, 8).values.size();
        // A row of levels has one digit for each.
        return brace != nowhere || text.find_first_of("xX") != nowhere ||
               std::count_if(text.begin(), text.end(), [](unsigned char c) {
                   return std::isalnum(c) != 0;
               }) >= static_cast<long>(2 * count);
    } catch (const user_error&) {
        return false;
    }
}

class byte_line_reader {
public:
    explicit byte_line_reader(text_reader& text) : text_{text} {}

    dump read() && {
        while (const auto line = dump::next_line(text_)) {
            try {
                take(without_comments(*line, in_comment_));
            } catch (const user_error& error) {
                throw user_error{text_.name(), text_.line(), error.what()};
            }
        }
        if (depth_ > 0) {
            throw user_error{text_.name(), text_.line(), "a closing brace is missing"};
        }
        return std::move(found_);
    }

private:
    // In C, the innermost braces hold a frame, which may go on over several lines.
    void take(std::string_view line) {
        if (depth_ == 0) {
            time_ = take_time(line);
            if (line.find('{') == nowhere && !ends_with(line, "=")) {
                take_plain(line);
                return;
            }
        }
        for (const char next : line) {
            if (next == '{') {
                ++depth_;
                list_ = "{";
            } else if (next == '}' && depth_ > 0) {
                --depth_;
                add(std::exchange(list_, {}));
            } else if (depth_ > 0) {
                list_ += next;
            }
        }
        list_ += depth_ > 0 ? " " : "";
    }

    // sigrok-cli prints a label alone for a frame with no byte. A title may stand above the bytes.
    void take_plain(std::string_view line) {
        if (found_.frames.empty() && !line.empty() && !is_byte_line(line) &&
            line.find_first_of("0123456789") != 0 && line.find_first_of(" ,") != 2) {
            return;
        }
        if (!ends_with(line, ":")) {
            add(bytes_in(line));
        }
    }

    void add(const std::string& list) {
        if (list.find_first_not_of("{ \t,;") == nowhere) {
            return;
        }
        const number_list read = parse_number_list(list, 8);
        found_.frames.push_back(
            {std::exchange(time_, std::nullopt), {read.values.begin(), read.values.end()}});
        if (!read.doubt.empty() && found_.notes.empty()) {
            found_.notes.push_back(text_.name() + ':' + std::to_string(text_.line()) + ": " +
                                   read.doubt);
        }
    }

    text_reader& text_;
    dump found_;
    std::optional<tm16xx::picoseconds> time_;
    std::string list_;
    std::size_t depth_ = 0;
    bool in_comment_ = false;
};

} // namespace

std::optional<std::string_view> dump::next_line(text_reader& text) {
    if (text.bytes_read() > max_bytes) {
        throw user_error{text.name(), "a list of bytes is larger than the limit of 64 MiB"};
    }
    return text.next_line();
}

bool looks_like_byte_lines(std::string_view start) {
    constexpr std::size_t enough = 40;
    std::size_t lines = 0;
    std::size_t of_bytes = 0;
    bool in_comment = false;
    for (const std::string_view each : split(start, '\n')) {
        const std::string line = without_comments(each, in_comment);
        if (line.find_first_of("0123456789") != nowhere || is_byte_line(line)) {
            of_bytes += is_byte_line(line) ? 1 : 0;
            if (++lines == enough) {
                break;
            }
        }
    }
    return of_bytes > 0 && 2 * of_bytes >= lines;
}

dump read_byte_lines(text_reader& text) {
    return byte_line_reader{text}.read();
}

} // namespace tm16sim
