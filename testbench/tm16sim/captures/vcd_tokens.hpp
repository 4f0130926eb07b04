#pragma once

#include "harness/io/error.hpp"
#include "harness/io/text.hpp"

#include <algorithm>
#include <string>
#include <string_view>

namespace tm16sim {

/// Splits a VCD file into words. The format treats a line end like any other white space.
class vcd_tokens {
public:
    explicit vcd_tokens(text_reader& text) : text_{text} {}

    /// Returns the next word, or an empty string at the end of the file. The result is valid until
    /// the next call.
    std::string_view next() {
        for (;; ++next_) {
            if (next_ == end_ && !refill()) {
                return {};
            }
            if (!is_space(*next_)) {
                break;
            }
        }
        // Each block of text ends in a newline, so a word never spans two blocks.
        const char* const start = next_;
        const char* stop = start;
        while (!is_space(*stop)) {
            ++stop;
        }
        next_ = stop;
        return {start, static_cast<std::size_t>(stop - start)};
    }

    /// Returns the next word. At the end of the file, throws an error that says that the file is
    /// cut off inside `what`.
    std::string_view next_in(std::string_view what) {
        const std::string_view word = next();
        if (word.empty()) {
            fail("the file is cut off inside " + std::string{what});
        }
        return word;
    }

    /// Returns the words up to $end, joined by spaces. A very long comment is truncated.
    std::string rest_of(const std::string& keyword) {
        std::string words;
        for (auto word = next_in(keyword); word != "$end"; word = next_in(keyword)) {
            if (words.size() < max_line_bytes) {
                words.append(words.empty() ? "" : " ").append(word);
            }
        }
        return words;
    }

    void skip_line() { next_ = std::find(next_, end_, '\n'); }

    [[noreturn]] void fail(const std::string& cause) const {
        const auto lines_ahead = static_cast<std::size_t>(std::count(next_, end_, '\n'));
        throw user_error{text_.name(), text_.line() + 1 - std::max<std::size_t>(lines_ahead, 1),
                         cause};
    }

private:
    static bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

    bool refill() {
        const std::string_view block = text_.next_lines();
        next_ = block.data();
        end_ = next_ + block.size();
        return !block.empty();
    }

    text_reader& text_;
    const char* next_ = nullptr;
    const char* end_ = nullptr;
};

} // namespace tm16sim
