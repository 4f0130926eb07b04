// Parses a list of bytes that is written as free-form lines of text. After its comments have been
// removed, a line has this grammar:
//
//   line = { time | word | run }        run = number { number }
//
// dump_runs.cpp chooses which run holds the bytes. Between braces, only numbers are allowed.

#include "harness/io/encoding.hpp"
#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/captures/dump.hpp"
#include "tm16sim/captures/dump_runs.hpp"
#include "tm16sim/captures/dump_tokens.hpp"

#include <algorithm>
#include <cctype>
#include <chrono>
#include <utility>

namespace tm16sim {
namespace {

constexpr std::size_t not_found = std::string_view::npos;

/// Returns a line without its comments. `in_comment` is true while a block comment is open, and
/// carries that state from line to line.
std::string without_comments(std::string_view given, bool& in_comment) {
    const std::string plain = is_ascii(given) ? std::string{given} : ascii_forms(given);
    std::string kept;
    for (std::string_view line = plain; !line.empty();) {
        const std::size_t mark = line.find(in_comment ? "*/" : "/*");
        const std::size_t rest = in_comment ? not_found : std::min(line.find("//"), line.find('#'));
        kept += in_comment ? " " : line.substr(0, std::min(mark, rest));
        if (mark == not_found || rest < mark) {
            break;
        }
        in_comment = !in_comment;
        line.remove_prefix(mark + 2);
    }
    return std::string{trim(kept)};
}

/// Replaces the decimal comma that a spreadsheet may have put into a timestamp at the line's start.
void normalise_decimal_comma(std::string& line) {
    const std::size_t comma = line.find_first_not_of("-\"0123456789");
    if (comma != not_found && comma > 0 && line[comma] == ',' &&
        std::min(line.find_first_not_of(decimal_digits, comma + 1), line.size()) > comma + 4) {
        line[comma] = '.';
    }
}

/// Refuses an expression such as "0x88 | 7", whose operands would otherwise be read as two bytes.
void refuse_arithmetic(std::string_view line) {
    const bool has_bitwise_or =
        !starts_with(line, "|") && (line.find_first_of("{(") != not_found || has_text(line, "0x"));
    for (const std::string_view sign : {" +", "+ ", "*", "<<", "|"}) {
        for (std::size_t at = line.find(sign); at != not_found && (sign != "|" || has_bitwise_or);
             at = line.find(sign, at + 1)) {
            const std::string_view left = trim(line.substr(0, at));
            const std::string_view right = trim(line.substr(at + sign.size()));
            if (!left.empty() && !right.empty() && std::isxdigit(left.back() & 0xFF) != 0 &&
                std::isdigit(right.front() & 0xFF) != 0) {
                throw user_error{"this line has an expression with the operator " +
                                 in_quotes(trim(sign)) + "; write each byte as one number"};
            }
        }
    }
}

/// Replaces square brackets by braces if a line has several lists, as in JSON or a Bus Pirate log.
void normalise_brackets(std::string& line) {
    if (std::count(line.begin(), line.end(), '[') > 1 && starts_with(line, "[") &&
        line.find_first_not_of("[], 0123456789abcdefABCDEFx") == not_found &&
        line.at(line.find_last_not_of(',')) == ']') {
        std::replace(line.begin(), line.end(), '[', '{');
        std::replace(line.begin(), line.end(), ']', '}');
    }
}

/// Parses one line at a time, and keeps the state that spans lines, such as open braces.
class line_grammar {
public:
    /// Parses one line, whose line number is `number`, and appends its rows to `rows`. On an error,
    /// throws a user_error, to which the caller adds the file name and line number.
    void take(std::string_view given, std::size_t number, std::deque<dump_row>& rows) {
        std::string line = without_comments(given, in_comment_);
        comment_line_ = in_comment_ && has_text(given, "/*") ? number : comment_line_;
        normalise_decimal_comma(line);
        normalise_brackets(line);
        refuse_arithmetic(line);
        const std::vector<dump_token> tokens = tokens_of(line);
        dump_row row;
        row.line = number;
        row.time = time_in(tokens);
        if (depth_ > 0 || has_text(line, "{")) {
            take_braces(tokens, has_text(line, "="), row, rows);
            return;
        }
        // Linux's ftrace logs each SPI transfer twice, at its start and at its end. The transfers
        // of one "message" share one STB pulse, so they form one transaction.
        in_message_ = has_text(line, "spi_message_start") ||
                      (in_message_ && !has_text(line, "spi_message_done"));
        const bool is_repeat =
            has_text(line, "spi_transfer_stop") && std::exchange(has_start_, false);
        has_start_ = has_start_ || has_text(line, "spi_transfer_start");
        if (!is_repeat && !has_text(line, "spi_message_") && !ends_with(line, "=")) {
            // In an ftrace line, the numbers before "tx=[8f]" are other fields and not bytes.
            take_runs(has_text(line, "tx=") ? tokens_of(line.substr(line.find("tx="))) : tokens,
                      row);
        }
        if (tokens.size() == 1 && tokens.front().kind == dump_token::clock) {
            row.ignored_token = tokens.front().text; // A lone "00:06:00" could also be three bytes.
        }
        if (row.has_numbers()) {
            check_device(tokens);
        }
        row.group = in_message_ && !has_text(line, "spi_message_start") ? group_ : ++group_;
        row.has_boundaries = in_message_;
        row.is_code = ends_with(line, ",") || starts_with(line, "[0x");
        if (row.has_numbers() || !row.ignored_token.empty()) {
            rows.push_back(std::move(row));
        }
    }

    /// Throws user_error if the file has ended inside braces or a comment.
    void finish(const text_reader& text) const {
        if (in_comment_) {
            throw user_error{text.name(), comment_line_, "this comment is never closed"};
        }
        if (depth_ > 0) {
            throw user_error{text.name(), text.line(), "a closing brace is missing"};
        }
    }

private:
    // An ftrace log mixes the transfers of all SPI devices, which have names such as spi0.1 or
    // spi-2.
    void check_device(const std::vector<dump_token>& tokens) {
        for (const dump_token& token : tokens) {
            const std::string& name = token.text;
            if (name.size() > 4 && starts_with(name, "spi") &&
                name.find_first_not_of("0123456789.-", 3) == not_found) {
                if (!device_.empty() && device_ != name) {
                    throw user_error{
                        "these bytes are for " + name + ", but earlier bytes were for " + device_ +
                        "; keep only the lines of the SPI device that drives the display"};
                }
                device_ = name;
            }
        }
    }

    // Returns a line's timestamp. A time of day is converted to the time that has passed since the
    // first time of day in the file, even across midnight.
    std::optional<tm16xx::picoseconds> time_in(const std::vector<dump_token>& tokens) {
        using std::chrono::hours;
        const auto found = std::find_if(tokens.begin(), tokens.end(), [](const dump_token& token) {
            return token.kind == dump_token::time || token.kind == dump_token::clock;
        });
        if (found == tokens.end() || found->kind == dump_token::time) {
            return found != tokens.end() ? std::optional{found->when} : std::nullopt;
        }
        const tm16xx::picoseconds step = found->when - last_clock_.value_or(found->when);
        last_clock_ = found->when;
        return elapsed_ = std::min<tm16xx::picoseconds>(
                   elapsed_ + step + hours{step < hours{-12} ? 24 : 0}, hours{31 * 24});
    }

    // Each innermost pair of braces holds one transaction, which may span several lines.
    void take_braces(const std::vector<dump_token>& tokens, bool is_declaration, dump_row row,
                     std::deque<dump_row>& rows) {
        row.has_boundaries = row.is_code = true;
        const auto close_row = [&] {
            row.group = group_;
            if (!row.sent.empty() || !row.ignored_token.empty()) {
                rows.push_back(row);
            }
            row.sent.clear();
            row.ignored_token.clear();
        };
        for (const dump_token& token : tokens) {
            if (token.kind == dump_token::brace) {
                close_row();
                depth_ = token.text == "{" ? depth_ + 1 : std::max<std::size_t>(depth_, 1) - 1;
                ++group_;
            } else if (depth_ > 0) {
                row.sent.emplace_back(token.text, 8);
            } else if (token.could_be_byte() && !is_declaration) {
                row.ignored_token = token.text;
            }
        }
        close_row();
    }

    std::uint64_t group_ = 0;
    std::size_t depth_ = 0;
    std::string device_;
    std::size_t comment_line_ = 0;
    bool in_comment_ = false;
    bool in_message_ = false;
    bool has_start_ = false;
    std::optional<tm16xx::picoseconds> last_clock_;
    tm16xx::picoseconds elapsed_{};
};

/// Returns whether a row looks like bytes. The result is false for a title, and for a row of a CSV
/// waveform, which has a time followed by zeros and ones.
bool looks_like_bytes(const dump_row& row) {
    if (row.has_keyword || row.has_boundaries) {
        return true;
    }
    std::size_t wide = 0;
    std::size_t levels = 0;
    for (const written_number& each : row.sent) {
        if (each.base != 0 || each.digits.find_first_of("abcdef") != not_found) {
            return true;
        }
        wide += each.digits.size() > 1 ? 1 : 0;
        levels += each.digits == "0" || each.digits == "1" ? 1 : 0;
    }
    if (wide == 0 ||
        (levels > 0 && levels + 1 == row.sent.size() && row.sent.back().digits.size() == 1)) {
        return false;
    }
    return begins_with_command(row.sent.front(), row.sent.size()) ||
           (!row.label && row.ignored_token.empty() &&
            (2 * wide >= row.sent.size() || (wide >= 3 && !row.time)));
}

} // namespace

// Lines of bytes must outnumber the other lines that start with a number. Lines of prose and lone
// digits are not counted on either side.
bool looks_like_byte_lines(std::string_view start) {
    constexpr std::size_t enough = 60;
    line_grammar grammar;
    std::size_t of_bytes = 0;
    std::size_t others = 0;
    for (const std::string_view line : split(start, '\n')) {
        std::deque<dump_row> rows;
        bool is_damaged_list = false;
        try {
            grammar.take(line, 0, rows);
        } catch (const user_error&) {
            is_damaged_list = has_text(line, "0x") || has_text(line, "spi");
        }
        const bool has_bytes =
            is_damaged_list || std::any_of(rows.begin(), rows.end(), looks_like_bytes);
        const std::string_view text =
            line.substr(std::min(line.find_first_not_of(" \t,;\"-"), line.size()));
        of_bytes += has_bytes ? 1 : 0;
        others += !has_bytes && text.size() > 2 && text.find_first_of(decimal_digits) == 0 ? 1 : 0;
        if (of_bytes + others == enough) {
            break;
        }
    }
    return of_bytes > others;
}

dump_source byte_lines_of(text_reader& text) {
    return [&text, grammar = line_grammar{}](std::deque<dump_row>& rows) mutable {
        const std::optional<std::string_view> line = text.next_line();
        if (!line) {
            grammar.finish(text);
            return false;
        }
        try {
            grammar.take(*line, text.line(), rows);
        } catch (const user_error& error) {
            throw user_error{text.name(), text.line(), error.what()};
        }
        return true;
    };
}

} // namespace tm16sim
