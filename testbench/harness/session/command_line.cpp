// Parses a command line with CLI11, and turns CLI11's errors into messages that suggest a fix.

#include "harness/session/command_line.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {

namespace {

/// Registers one option with CLI11.
void declare(CLI::App& parser, const option& each, const std::string& group) {
    if (each.type.empty()) {
        parser
            .add_flag_callback(
                each.name, [&each] { each.set(""); }, each.help)
            ->group(group);
        return;
    }
    const auto set_each = [&each](const CLI::results_t& values) {
        try {
            for (const std::string& value : values) {
                if (starts_with(value, "--") && value.size() > 3 &&
                    std::islower(static_cast<unsigned char>(value[2])) != 0) {
                    throw user_error{"its value is missing before " + value};
                }
                each.set(value);
            }
        } catch (const user_error& error) {
            throw user_error{each.name, error.what()};
        }
        return true;
    };
    parser.add_option(each.name, set_each, each.help)
        ->type_name(each.type)
        ->group(group)
        ->take_all();
}

// Rewrites an option whose optional number is missing, so that "--serve" becomes "--serve=0".
// Otherwise CLI11 would take the next argument as the value, even if it names the input file.
void insert_implied_number(const option& each, std::vector<std::string>& words) {
    for (std::size_t at = 0; at < words.size() && words[at] != "--"; ++at) {
        const bool number_follows =
            at + 1 < words.size() && !words[at + 1].empty() &&
            words[at + 1].find_first_not_of("0123456789") == std::string::npos;
        if (words[at] == each.name && !number_follows) {
            words[at] += '=' + each.implied_number;
        }
    }
}

/// Registers all options with CLI11, and rewrites the command-line arguments in `words` that CLI11
/// would misread.
void declare(CLI::App& parser, const std::vector<option_group>& groups,
             std::vector<std::string>& words) {
    for (std::string& word : words) {
        // With a Chinese input method, typing "--" produces two full-width hyphens.
        word = starts_with(word, "\uFF0D\uFF0D") ? ascii_forms(word) : word;
    }
    for (const option_group& group : groups) {
        for (const option& each : group.options) {
            declare(parser, each, group.title);
            if (!each.implied_number.empty()) {
                insert_implied_number(each, words);
            }
        }
    }
}

// CLI11 can report an unknown option itself, but it does not suggest the intended option.
void refuse_unknown_options(const CLI::App& parser) {
    std::vector<std::string> names;
    for (const CLI::Option* known : parser.get_options()) {
        if (known->nonpositional()) {
            names.push_back(known->get_name());
        }
    }
    for (const std::string& word : parser.remaining()) {
        if (word != "--") {
            throw user_error{starts_with(word, "-")
                                 ? unknown_word("option", split(word, '=').front(), names)
                                 : in_quotes(word) + " is one argument too many"};
        }
    }
}

/// Throws user_error for a missing or unknown command, and for options that the command lacks.
void refuse_unknown_words(const CLI::App& parser) {
    const std::vector<std::string> unknown = parser.remaining();
    if (parser.get_subcommands().empty()) {
        std::vector<std::string> commands;
        for (const CLI::App* each : parser.get_subcommands({})) {
            commands.push_back(each->get_name());
        }
        throw user_error{unknown.empty() ? "a command is missing\n\n" + parser.help()
                                         : unknown_word("command", unknown.front(), commands)};
    }
    if (!unknown.empty()) {
        throw user_error{in_quotes(unknown.front()) +
                         " comes before the command, but options must follow the command"};
    }
    refuse_unknown_options(*parser.get_subcommands().front());
}

/// Parses `words`. Throws CLI::Success for --help and --version, and user_error for a mistake.
void parse(CLI::App& parser, std::vector<std::string>& words,
           void (*refuse_unknown)(const CLI::App&)) {
    std::reverse(words.begin(), words.end()); // CLI11 expects the words in reverse order.
    try {
        parser.parse(words);
    } catch (const CLI::Success&) {
        throw;
    } catch (const CLI::ParseError& error) {
        refuse_unknown(parser);
        throw user_error{std::string{error.what()} + "; see --help"};
    }
    refuse_unknown(parser);
}

constexpr std::size_t help_column = 31;

} // namespace

void parse_options(const std::vector<option_group>& groups, std::vector<std::string> words) {
    CLI::App parser;
    parser.allow_extras()->get_formatter()->column_width(help_column);
    declare(parser, groups, words);
    try {
        parse(parser, words, refuse_unknown_options);
    } catch (const CLI::Success&) {
        throw help_text{parser.help()};
    }
}

std::optional<std::size_t> parse_command(const program_syntax& program,
                                         std::vector<std::string> words) {
    CLI::App parser{program.help, program.name};
    parser.get_formatter()->column_width(help_column);
    parser.set_version_flag("--version", program.name + ' ' + program.version);
    parser.footer(program.footer);
    parser.allow_extras()->require_subcommand(0, 1);

    std::optional<std::size_t> given;
    for (std::size_t place = 0; place < program.commands.size(); ++place) {
        const auto& [name, help, operand, groups] = program.commands[place];
        CLI::App& command = *parser.add_subcommand(name, help);
        CLI::Option* word =
            command.add_option_function<std::string>(operand.name, operand.set, operand.help);
        if (!operand.type.empty()) {
            word->required()->type_name(operand.type);
        }
        command.callback([&given, place] { given = place; });
        declare(command, groups, words);
    }
    try {
        parse(parser, words, refuse_unknown_words);
    } catch (const CLI::Success& answered) {
        parser.exit(answered);
        return std::nullopt;
    }
    return given;
}

std::vector<std::pair<std::string, std::string>> parse_pairs(std::string_view text,
                                                             std::string_view example) {
    const std::string plain = ascii_forms(text);
    std::vector<std::pair<std::string, std::string>> pairs;
    for (const std::string_view item : split(plain, ',')) {
        const std::size_t equals = item.find('=');
        if (equals == std::string_view::npos || trim(item.substr(equals + 1)).empty()) {
            throw user_error{fmt::format("{} is not of the form NAME=VALUE, such as {}",
                                         in_quotes(item), example)};
        }
        pairs.emplace_back(lower_case(trim(item.substr(0, equals))), trim(item.substr(equals + 1)));
    }
    return pairs;
}

} // namespace tm16sim
