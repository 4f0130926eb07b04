#pragma once

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// Takes an option's value. It throws a user_error that holds only the cause.
using option_setter = std::function<void(const std::string&)>;

struct option {
    std::string name;
    std::string type; ///< Of the value, for the help. A flag has none.
    std::string help;
    option_setter set; ///< Called for each use, in order, so the last of a plain option counts.
    /// If this is not empty, the value is a number that can be left out, and is then this.
    std::string implied_number{};
};

struct option_group {
    std::string title;
    std::vector<option> options;
};

struct command_syntax {
    std::string name;
    std::string help;
    option operand; ///< The word that is no option. It can be left out if it has no type.
    std::vector<option_group> groups;
};

struct program_syntax {
    std::string name;
    std::string version;
    std::string help;
    std::string footer;
    std::vector<command_syntax> commands;
};

/// The answer to --help, whose message is the list of options.
class help_text : public user_error {
public:
    using user_error::user_error;
};

/// Calls the setters. Throws user_error for a wrong option, and help_text for --help.
void parse_options(const std::vector<option_group>& groups, std::vector<std::string> words);

/// Calls the setters, and returns the place of the command that was given. Throws user_error. It
/// is empty if the call was for --help or --version, which has been printed.
std::optional<std::size_t> parse_command(const program_syntax& program,
                                         std::vector<std::string> words);

template <typename Text>
option_setter store(Text& place) {
    return [&place](const std::string& text) { place = text; };
}

template <typename Place, typename Parse>
option_setter store(Place& place, Parse parse) {
    return [&place, parse](const std::string& text) { place = parse(text); };
}

inline option_setter set_flag(bool& place) {
    return [&place](const std::string&) { place = true; };
}

/// The value that goes with `word`, in any letter case.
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

template <typename Value>
option_setter store_choice(Value& place, const char* kind,
                           const std::vector<std::pair<std::string, Value>>& choices) {
    return store(place, [=](const std::string& word) { return choose(kind, word, choices); });
}

/// "a=1,b=2", with the names in lower case.
std::vector<std::pair<std::string, std::string>> parse_pairs(std::string_view text,
                                                             std::string_view example);

} // namespace tm16sim
