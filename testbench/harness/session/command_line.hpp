#pragma once

// Describes a command line as plain data, and parses it. tm16sim and the harness both use this
// interface, so only command_line.cpp has to include CLI11, which is slow to compile.

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// A callback that stores an option's value. For a bad value it throws a user_error that says what
/// is wrong. The parser adds the option's name to that message.
using option_setter = std::function<void(const std::string&)>;

/// One command-line option, such as --chip.
struct option {
    std::string name;
    /// The value's placeholder in the help, such as "FILE". It is empty for a flag.
    std::string type;
    std::string help;
    option_setter set; ///< Called for each use of the option, in command-line order.
    /// If this is not empty, the option takes a number that the user may omit, and this text is
    /// used in place of an omitted number.
    std::string implied_number{};
};

/// The options that the help lists under one title.
struct option_group {
    std::string title;
    std::vector<option> options;
};

/// One command of a program, such as `tm16sim run`.
struct command_syntax {
    std::string name;
    std::string help;
    option operand; ///< The positional argument. It is optional if its `type` is empty.
    std::vector<option_group> groups;
};

/// A program that has several commands.
struct program_syntax {
    std::string name;
    std::string version;
    std::string help;
    std::string footer;
    std::vector<command_syntax> commands;
};

/// The exception that parse_options() throws for --help. Its message is the help text.
class help_text : public user_error {
public:
    using user_error::user_error;
};

/// Parses the command-line arguments in `words`, and calls the options' setters. Throws user_error
/// for a wrong option, and help_text for --help.
void parse_options(const std::vector<option_group>& groups, std::vector<std::string> words);

/// Parses `words`, calls the options' setters, and returns the index of the chosen command. For
/// --help or --version, it prints the answer and returns nothing. Throws user_error for a mistake.
std::optional<std::size_t> parse_command(const program_syntax& program,
                                         std::vector<std::string> words);

/// Returns a setter that assigns the option's text to `place`.
template <typename Text>
option_setter store(Text& place) {
    return [&place](const std::string& text) { place = text; };
}

/// Returns a setter that converts the option's text with `parse` and assigns the result to `place`.
template <typename Place, typename Parse>
option_setter store(Place& place, Parse parse) {
    return [&place, parse](const std::string& text) { place = parse(text); };
}

inline option_setter set_flag(bool& place) {
    return [&place](const std::string&) { place = true; };
}

/// Returns the value that `choices` gives for `word`, ignoring letter case. For an unknown word it
/// throws user_error. `kind` is the noun for the word in that error message, such as "rule".
template <typename Value>
Value choose(std::string_view kind, std::string_view word,
             const std::vector<std::pair<std::string, Value>>& choices) {
    std::vector<std::string> names;
    for (const auto& [name, value] : choices) {
        if (name == lower_case(trim(word))) {
            return value;
        }
        names.push_back(name);
    }
    throw user_error{unknown_word(kind, word, names)};
}

/// Returns a setter that looks the option's text up with choose() and assigns the result to
/// `place`.
template <typename Value>
option_setter store_choice(Value& place, const char* kind,
                           const std::vector<std::pair<std::string, Value>>& choices) {
    return store(place, [=](const std::string& word) { return choose(kind, word, choices); });
}

/// Parses a list such as "a=1,b=2" into pairs of name and value, with the names in lower case.
/// `example` is a valid item, which the error message shows.
std::vector<std::pair<std::string, std::string>> parse_pairs(std::string_view text,
                                                             std::string_view example);

} // namespace tm16sim
