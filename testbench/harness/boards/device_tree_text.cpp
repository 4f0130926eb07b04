#include "harness/boards/device_tree_text.hpp"

#include "harness/boards/device_tree_blob.hpp"
#include "harness/boards/device_tree_symbols.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <utility>
#include <vector>

namespace tm16sim {
namespace {

bool is_symbol_character(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

/// Splits the preprocessor's output into tokens, and tracks the original file and line by reading
/// the preprocessor's line markers. White space is returned as tokens too, so concatenating all
/// tokens reproduces the text.
class source_tokens {
public:
    explicit source_tokens(std::string_view text) : rest_{text} {}

    /// Returns the next token, or an empty view at the end of the text.
    std::string_view next() {
        const std::string_view token = rest_.substr(0, next_length());
        rest_.remove_prefix(token.size());
        if (is_marker(token)) {
            const std::size_t open = token.find('"');
            const std::size_t close = token.rfind('"');
            if (open < close) {
                line_ = parse_integer<unsigned>(trim(token.substr(2, open - 2))).value_or(1) - 1;
                file_ = token.substr(open + 1, close - open - 1);
            }
        }
        line_ += token == "\n" ? 1 : 0;
        at_line_start_ = token == "\n";
        return token;
    }

    bool comes_next(char character) const { return !rest_.empty() && rest_.front() == character; }

    /// Returns the current location as "file:line". The file's name is escaped as in a C string.
    std::string place() const { return fmt::format("{}:{}", file_, line_); }
    /// Returns a line marker that tells dtc the current location.
    std::string marker() const { return fmt::format("\n# {} \"{}\"\n", line_, file_); }

    static bool is_marker(std::string_view token) {
        return token.size() > 2 && starts_with(token, "# ") && std::isdigit(token[2] & 0x7F) != 0;
    }

private:
    std::size_t next_length() const {
        if (rest_.empty()) {
            return 0;
        }
        if (at_line_start_ && is_marker(rest_)) {
            return rest_.find('\n');
        }
        if (starts_with(rest_, "&{")) {
            return std::min(rest_.find_first_of("}\n"), rest_.size() - 1) + 1;
        }
        std::size_t length = 1;
        if (const char quote = rest_.front(); quote == '"' || quote == '\'') {
            while (length < rest_.size() && rest_[length] != quote && rest_[length] != '\n') {
                length += rest_[length] == '\\' ? 2 : 1;
            }
            return length + (length < rest_.size() && rest_[length] == quote ? 1 : 0);
        }
        while (is_symbol_character(rest_.front()) && length < rest_.size() &&
               is_symbol_character(rest_[length])) {
            ++length;
        }
        return length;
    }

    std::string_view rest_;
    std::string_view file_;
    unsigned line_ = 1;
    bool at_line_start_ = true;
};

/// Implements standalone_device_tree(). It copies the tokens to the output, and edits them on the
/// way.
class source_rewriter {
public:
    explicit source_rewriter(std::string_view text) : tokens_{text} {}

    std::string rewrite() {
        for (std::string_view token; !(token = tokens_.next()).empty();) {
            take(token);
        }
        return "/dts-v1/;\n/ { };\n" + missing_nodes() + body_;
    }

private:
    void take(std::string_view token) {
        if (token == "=") {
            take_value();
        } else if (token == ";" && (head_ == "/dts-v1/" || head_ == "/plugin/" ||
                                    starts_with(head_, "/memreserve/"))) {
            body_.resize(head_start_);
            body_ += tokens_.marker();
        } else {
            body_ += token;
        }
        if (token == "{") {
            body_ += fmt::format("{}=\"{}\";", device_tree_blob::place_property, tokens_.place());
        }

        if (token == "=" || token == ";" || token == "{" || token == "}") {
            head_.clear();
        } else if (!source_tokens::is_marker(token) && token != "\n" && !trim(token).empty()) {
            head_start_ = head_.empty() ? body_.size() - token.size() : head_start_;
            head_end_ = body_.size();
            if (starts_with(token, "&{")) {
                referred_.emplace(token.substr(2, token.size() - 3));
            } else if (is_symbol_character(token.front()) && ends_with(head_, "&")) {
                referred_.emplace(token);
            } else if (tokens_.comes_next(':')) {
                labels_.emplace(token);
            }
            head_ += token;
        }
    }

    /// Copies a property's value up to its semicolon, and replaces the known symbols with their
    /// values. If the value uses an unknown symbol, the property is marked as unresolved instead.
    void take_value() {
        std::string value;
        std::string unknown;
        int parentheses = 0;
        bool in_bytes = false;
        bool malformed = head_.empty();
        std::string_view token;
        for (std::string_view before; !(token = tokens_.next()).empty() && token != ";";
             before = token) {
            parentheses += token == "(" ? 1 : token == ")" ? -1 : 0;
            in_bytes = token == "[" || (in_bytes && token != "]");
            malformed =
                malformed || token == "{" || token == "}" || (token == "=" && parentheses == 0);
            const bool is_keyword = before == "/" && tokens_.comes_next('/');
            const bool is_symbol = is_symbol_character(token.front()) && !in_bytes && !is_keyword &&
                                   std::isdigit(token.front()) == 0 && !tokens_.comes_next(':');
            const auto known = is_symbol ? value_of_binding_symbol(token) : std::nullopt;
            if (unknown.empty() && ((is_symbol && !known) || starts_with(token, "&{"))) {
                unknown = is_symbol ? token : "a path";
            }
            value += known ? *known : token;
        }
        if (unknown.empty() || malformed || token.empty()) {
            body_ += '=' + value + std::string{token};
        } else {
            body_.resize(head_end_);
            body_ += fmt::format("{}=\"{}\";{}", device_tree_blob::unresolved_suffix, unknown,
                                 tokens_.marker());
        }
    }

    /// Returns source text that defines an empty node for each label or path that the source
    /// refers to but does not define.
    std::string missing_nodes() const {
        std::string text;
        for (const std::string& target : referred_) {
            if (starts_with(target, "/")) {
                std::string ends = "};\n";
                text += "/ {";
                for (const std::string_view name : split(target, '/')) {
                    text += name.empty() ? "" : fmt::format(" {} {{", name);
                    ends.insert(0, name.empty() ? "" : "};");
                }
                text += ends;
            } else if (labels_.count(target) == 0) {
                text += fmt::format("/ {{ {0}: outside-{0} {{ }}; }};\n", target);
            }
        }
        return text;
    }

    source_tokens tokens_;
    std::string body_;

    /// The text of the current statement so far, without white space. It is cleared at each '=',
    /// ';', '{' and '}'. The two offsets below give its position in `body_`.
    std::string head_;
    std::size_t head_start_ = 0;
    std::size_t head_end_ = 0;

    std::set<std::string> labels_;   ///< The labels that the source defines.
    std::set<std::string> referred_; ///< The labels and paths that the source refers to with "&".
};

} // namespace

std::string standalone_device_tree(std::string_view preprocessed) {
    return source_rewriter{preprocessed}.rewrite();
}

} // namespace tm16sim
