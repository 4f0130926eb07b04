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
#include "tm16sim/captures/dump_tokens.hpp"
#include "tm16sim/captures/pauses.hpp"

#include <algorithm>
#include <cctype>
#include <chrono>
#include <tuple>
#include <utility>

namespace tm16sim {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Returns a line without its comments. `in_comment` is true while a block comment is open, and
/// carries that state from line to line.
std::string without_comments(std::string_view given, bool& in_comment) {
    const std::string plain = is_ascii(given) ? std::string{given} : ascii_forms(given);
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

/// Replaces the decimal comma that a spreadsheet may have put into a timestamp at the line's start.
void mend_decimal_comma(std::string& line) {
    const std::size_t comma = line.find_first_not_of("-\"0123456789");
    if (comma != nowhere && comma > 0 && line[comma] == ',' &&
        std::min(line.find_first_not_of("0123456789", comma + 1), line.size()) > comma + 4) {
        line[comma] = '.';
    }
}

/// Refuses an expression such as "0x88 | 7", whose operands would otherwise be read as two bytes.
void refuse_arithmetic(std::string_view line) {
    const bool has_bitwise_or = !starts_with(line, "|") &&
                                (line.find_first_of("{(") != nowhere || line.find("0x") != nowhere);
    for (const std::string_view sign : {" +", "+ ", "*", "<<", "|"}) {
        for (std::size_t at = line.find(sign); at != nowhere && (sign != "|" || has_bitwise_or);
             at = line.find(sign, at + 1)) {
            const std::string_view left = trim(line.substr(0, at));
            const std::string_view right = trim(line.substr(at + sign.size()));
            if (!left.empty() && !right.empty() && std::isxdigit(left.back() & 0xFF) != 0 &&
                std::isdigit(right.front() & 0xFF) != 0) {
                throw user_error{"this line computes with " + in_quotes(trim(sign)) +
                                 "; write each byte as one number"};
            }
        }
    }
}

/// Replaces square brackets by braces if a line has several lists, as in JSON or a Bus Pirate log.
void mend_brackets(std::string& line) {
    if (std::count(line.begin(), line.end(), '[') > 1 && starts_with(line, "[") &&
        line.find_first_not_of("[], 0123456789abcdefABCDEFx") == nowhere &&
        line.at(line.find_last_not_of(',')) == ']') {
        std::replace(line.begin(), line.end(), '[', '{');
        std::replace(line.begin(), line.end(), ']', '}');
    }
}

bool names_sent_bytes(std::string_view word) {
    return word == "mosi" || word == "tx";
}

bool is_keyword(std::string_view word) {
    return names_sent_bytes(word) || word == "miso" || word == "rx";
}

/// Whether so many bytes are a usual transaction, in hexadecimal or in decimal.
bool begins_with_command(const written_number& first, std::size_t count) {
    const auto is_usual = [&](std::optional<std::uint32_t> command) {
        return command && is_usual_frame(static_cast<std::uint8_t>(*command), count);
    };
    return is_usual(first.value(16, 8)) || is_usual(first.value(10, 8));
}

struct number_run {
    std::optional<std::string> label; ///< The word that precedes the run, in lower case.
    std::vector<written_number> numbers;
    std::size_t width = 0; ///< The total number of characters in the numbers.
    std::size_t end = 0;   ///< The index of the first token after the run.

    /// Returns a sort key. The run with the highest key is the most likely to hold the bytes.
    auto rank() const {
        // After a word, a three-digit number is more often a count than a command in decimal.
        const std::size_t digits = numbers.front().digits.size();
        const bool is_command = numbers.front().word.size() > 1 && (!label || digits != 3) &&
                                begins_with_command(numbers.front(), 1);
        return std::tuple{is_command, !label, label ? width : 0};
    }
};

std::vector<number_run> runs_in(const std::vector<dump_token>& tokens) {
    std::vector<number_run> runs;
    std::optional<std::string> label;
    for (std::size_t n = 0; n < tokens.size(); ++n) {
        if (tokens[n].kind == dump_token::word) {
            label = lower_case(tokens[n].text);
        } else if (tokens[n].kind == dump_token::number) {
            // In "C0 06 00 2 digits", the 2 belongs to the comment, so it starts a new run.
            const bool begins_remark = n > 0 && tokens[n].text.size() == 1 &&
                                       tokens[n - 1].text.size() > 1 && n + 1 < tokens.size() &&
                                       tokens[n + 1].kind == dump_token::word && !label;
            if (runs.empty() || runs.back().end != n || begins_remark) {
                runs.push_back({label, {}});
            }
            runs.back().numbers.emplace_back(tokens[n].text, 8);
            runs.back().width += tokens[n].text.size();
            runs.back().end = n + 1;
        }
    }
    return runs;
}

/// Returns whether a word is more likely to be a mistyped byte than the start of a comment.
bool is_damaged_byte(const dump_token& token) {
    return token.kind == dump_token::word && std::isdigit(token.text.front() & 0xFF) != 0 &&
           (token.text.size() == 2 || starts_with(token.text, "0x"));
}

/// Returns whether the word at index `place` could be a mistyped byte. The word must either look
/// like a number, or be short and stand where a byte is expected.
bool may_hide_byte(const std::vector<dump_token>& tokens, std::size_t place) {
    const std::string& text = tokens[place].text;
    const bool is_placed_like_one = place + 1 == tokens.size() ||
                                    (place > 0 && (tokens[place - 1].kind != dump_token::word ||
                                                   is_keyword(lower_case(tokens[place - 1].text))));
    const auto slips = std::count_if(text.begin(), text.end(), [](unsigned char c) {
        return std::isxdigit(c) == 0 && c != 'h';
    });
    return tokens[place].could_be_byte() ||
           (is_placed_like_one && text.size() >= 2 && text.size() <= 3 && slips <= 1);
}

/// Takes the bytes of a line that has no braces, and accounts for all else in it.
void take_runs(const std::vector<dump_token>& tokens, dump_row& row) {
    std::vector<number_run> runs = runs_in(tokens);
    const number_run* taken = nullptr;
    for (number_run& run : runs) {
        if (const std::string label = run.label.value_or(""); is_keyword(label)) {
            auto& numbers = names_sent_bytes(label) ? row.sent : row.answer;
            numbers.insert(numbers.end(), run.numbers.begin(), run.numbers.end());
            run.numbers.clear();
            row.is_keyed = true;
        } else if (taken == nullptr || run.rank() > taken->rank()) {
            taken = &run;
        }
    }
    taken = row.is_keyed ? nullptr : taken;
    const std::size_t after = taken != nullptr ? taken->end : 0;
    if (after < tokens.size() && is_damaged_byte(tokens[after])) {
        throw user_error{in_quotes(tokens[after].text) + " is not a byte"};
    }
    for (std::size_t n = tokens.size(); n-- > 0;) {
        if (tokens[n].kind == dump_token::word) {
            row.label = taken != nullptr ? taken->label.value_or("") : "";
            row.left_out = may_hide_byte(tokens, n) ? tokens[n].text : row.left_out;
        }
    }
    for (const number_run& run : runs) {
        const bool is_near = run.end - run.numbers.size() == after + 1 &&
                             tokens[after].text.size() <= 2 && run.width >= 2;
        if (&run == taken) {
            row.sent = run.numbers;
        } else if (taken != nullptr &&
                   (is_near || (run.numbers.size() > 1 && run.width >= 2 * run.numbers.size()))) {
            throw user_error{"words stand between the bytes of this line, before " +
                             in_quotes(run.numbers.front().word) + "; put # in front of a remark"};
        } else if (!run.numbers.empty() && row.left_out.empty()) {
            row.left_out = run.numbers.front().word;
        }
    }
}

/// Parses one line at a time, and keeps the state that spans lines, such as open braces.
class line_grammar {
public:
    /// Appends the rows of line `number`. Throws a user_error without a file name and line number.
    void take(std::string_view given, std::size_t number, std::deque<dump_row>& rows) {
        std::string line = without_comments(given, in_comment_);
        comment_line_ = in_comment_ && given.find("/*") != nowhere ? number : comment_line_;
        mend_decimal_comma(line);
        mend_brackets(line);
        refuse_arithmetic(line);
        const std::vector<dump_token> tokens = tokens_of(line);
        dump_row row;
        row.line = number;
        row.time = time_in(tokens);
        if (depth_ > 0 || line.find('{') != nowhere) {
            take_braces(tokens, line.find('=') != nowhere, row, rows);
            return;
        }
        // Linux's ftrace logs each SPI transfer twice, at its start and at its end. The transfers
        // of one "message" share one STB pulse, so they form one transaction.
        const auto has = [&](const char* event) { return line.find(event) != nowhere; };
        in_message_ = has("spi_message_start") || (in_message_ && !has("spi_message_done"));
        const bool is_repeat = has("spi_transfer_stop") && std::exchange(has_start_, false);
        has_start_ = has_start_ || has("spi_transfer_start");
        if (!is_repeat && !has("spi_message_") && !ends_with(line, "=")) {
            // In an ftrace line, the numbers before "tx=[8f]" are other fields and not bytes.
            take_runs(has("tx=") ? tokens_of(line.substr(line.find("tx="))) : tokens, row);
        }
        if (tokens.size() == 1 && tokens.front().kind == dump_token::clock) {
            row.left_out = tokens.front().text; // A lone "00:06:00" could also be three bytes.
        }
        if (!row.sent.empty() || !row.answer.empty()) {
            check_device(tokens);
        }
        row.group = in_message_ && !has("spi_message_start") ? group_ : ++group_;
        row.is_marked = in_message_;
        row.is_code = ends_with(line, ",") || starts_with(line, "[0x");
        if (!row.sent.empty() || !row.answer.empty() || !row.left_out.empty()) {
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
                name.find_first_not_of("0123456789.-", 3) == nowhere) {
                if (!device_.empty() && device_ != name) {
                    throw user_error{"these bytes are for " + name + ", and earlier ones for " +
                                     device_ + "; keep only the lines of the display's device"};
                }
                device_ = name;
            }
        }
    }

    // A time of day is converted to the time since the first line, allowing for midnight.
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
        row.is_marked = row.is_code = true;
        const auto close_row = [&] {
            row.group = group_;
            if (!row.sent.empty() || !row.left_out.empty()) {
                rows.push_back(row);
            }
            row.sent.clear();
            row.left_out.clear();
        };
        for (const dump_token& token : tokens) {
            if (token.kind == dump_token::brace) {
                close_row();
                depth_ = token.text == "{" ? depth_ + 1 : std::max<std::size_t>(depth_, 1) - 1;
                ++group_;
            } else if (depth_ > 0) {
                row.sent.emplace_back(token.text, 8);
            } else if (token.could_be_byte() && !is_declaration) {
                row.left_out = token.text;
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

/// Returns whether a row looks like bytes. A title does not, and neither does a row of a CSV
/// waveform, which has a time followed by zeros and ones.
bool looks_like_bytes(const dump_row& row) {
    std::size_t wide = 0;
    std::size_t levels = 0;
    for (const written_number& each : row.sent) {
        if (each.base != 0 || each.digits.find_first_of("abcdef") != nowhere) {
            return true;
        }
        wide += each.digits.size() > 1 ? 1 : 0;
        levels += each.digits == "0" || each.digits == "1" ? 1 : 0;
    }
    if (row.is_keyed || row.is_marked || wide == 0 ||
        (levels > 0 && levels + 1 == row.sent.size() && row.sent.back().digits.size() == 1)) {
        return row.is_keyed || row.is_marked;
    }
    return begins_with_command(row.sent.front(), row.sent.size()) ||
           (!row.label && row.left_out.empty() &&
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
            is_damaged_list = line.find("0x") != nowhere || line.find("spi") != nowhere;
        }
        const bool has_bytes =
            is_damaged_list || std::any_of(rows.begin(), rows.end(), looks_like_bytes);
        const std::string_view text =
            line.substr(std::min(line.find_first_not_of(" \t,;\"-"), line.size()));
        of_bytes += has_bytes ? 1 : 0;
        others += !has_bytes && text.size() > 2 && text.find_first_of("0123456789") == 0 ? 1 : 0;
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
