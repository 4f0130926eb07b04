// Chooses which numbers in a line of text are the bytes of a transaction. A "run" is a sequence of
// consecutive numbers, and its "label" is the word before it.

#include "tm16sim/captures/dump_runs.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <cctype>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

namespace tm16sim {
namespace {

bool names_sent_bytes(std::string_view word) {
    return word == "mosi" || word == "tx";
}

bool is_keyword(std::string_view word) {
    return names_sent_bytes(word) || word == "miso" || word == "rx";
}

struct number_run {
    std::optional<std::string> label; ///< The word that precedes the run, in lower case.
    std::vector<written_number> numbers;
    std::size_t width = 0; ///< The total number of characters in the numbers.
    std::size_t end = 0;   ///< The index of the first token after the run.

    /// Returns a sort key. The run with the highest key is the most likely to hold the bytes.
    auto rank() const {
        // After a label, a three-digit number is more often a count than a command in decimal.
        const std::size_t digits = numbers.front().digits.size();
        const bool has_command = numbers.front().word.size() > 1 && (!label || digits != 3) &&
                                 begins_with_command(numbers.front(), 1);
        return std::tuple{has_command, !label, label ? width : 0};
    }
};

std::vector<number_run> runs_in(const std::vector<dump_token>& tokens) {
    std::vector<number_run> runs;
    std::optional<std::string> label;
    for (std::size_t n = 0; n < tokens.size(); ++n) {
        if (tokens[n].kind == dump_token::word) {
            label = lower_case(tokens[n].text);
        } else if (tokens[n].kind == dump_token::number) {
            // In "C0 06 00 2 digits", the 2 belongs to the remark "2 digits", so it starts a run.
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
    return tokens[place].could_be_byte() || (is_placed_like_one && text.size() >= 2 &&
                                             text.size() <= 3 && count_typos(text, 'h') <= 1);
}

} // namespace

bool begins_with_command(const written_number& first, std::size_t count) {
    return is_command(first, 16, count) || is_command(first, 10, count);
}

void take_runs(const std::vector<dump_token>& tokens, dump_row& row) {
    std::vector<number_run> runs = runs_in(tokens);
    const number_run* taken = nullptr;
    for (number_run& run : runs) {
        if (const std::string label = run.label.value_or(""); is_keyword(label)) {
            auto& numbers = names_sent_bytes(label) ? row.sent : row.answer;
            numbers.insert(numbers.end(), run.numbers.begin(), run.numbers.end());
            run.numbers.clear();
            row.has_keyword = true;
        } else if (taken == nullptr || run.rank() > taken->rank()) {
            taken = &run;
        }
    }
    taken = row.has_keyword ? nullptr : taken;
    const std::size_t after = taken != nullptr ? taken->end : 0;
    if (after < tokens.size() && is_damaged_byte(tokens[after])) {
        throw user_error{in_quotes(tokens[after].text) + " is not a byte"};
    }
    for (std::size_t n = tokens.size(); n-- > 0;) {
        if (tokens[n].kind == dump_token::word) {
            row.label = taken != nullptr ? taken->label.value_or("") : "";
            row.ignored_token = may_hide_byte(tokens, n) ? tokens[n].text : row.ignored_token;
        }
    }
    for (const number_run& run : runs) {
        const bool is_near = run.end - run.numbers.size() == after + 1 &&
                             tokens[after].text.size() <= 2 && run.width >= 2;
        if (&run == taken) {
            row.sent = run.numbers;
        } else if (taken != nullptr &&
                   (is_near || (run.numbers.size() > 1 && run.width >= 2 * run.numbers.size()))) {
            throw user_error{"this line has words between its bytes, before " +
                             in_quotes(run.numbers.front().word) + "; start each comment with #"};
        } else if (!run.numbers.empty() && row.ignored_token.empty()) {
            row.ignored_token = run.numbers.front().word;
        }
    }
}

} // namespace tm16sim
