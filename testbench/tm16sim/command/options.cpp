#include "tm16sim/command/options.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "harness/scenario/scenario.hpp"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <limits>

namespace tm16sim {
namespace {

using option_setter = std::function<void(const std::string&)>;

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

std::uint32_t parse_count(std::string_view text) {
    const auto number = parse_decimal(text, 0);
    constexpr std::uint32_t most = std::numeric_limits<std::uint32_t>::max();
    if (!number || text.find_first_not_of("0123456789") != std::string_view::npos ||
        *number > most) {
        throw user_error{fmt::format("{} is not a number from 0 to {}", in_quotes(text), most)};
    }
    return static_cast<std::uint32_t>(*number);
}

// "a=1,b=2", with the names in lower case.
std::vector<std::pair<std::string, std::string>> parse_pairs(std::string_view text,
                                                             std::string_view example) {
    std::vector<std::pair<std::string, std::string>> pairs;
    for (const std::string_view item : split(text, ',')) {
        const std::size_t equals = item.find('=');
        if (equals == std::string_view::npos || trim(item.substr(equals + 1)).empty()) {
            throw user_error{fmt::format("{} is not like {}", in_quotes(item), example)};
        }
        pairs.emplace_back(lower_case(trim(item.substr(0, equals))), trim(item.substr(equals + 1)));
    }
    return pairs;
}

void set_pins(host_request& request, std::string_view text) {
    for (auto& [pin, place] : parse_pairs(text, "stb=PD7")) {
        if (!request.pins.emplace(pin, std::move(place)).second) {
            throw user_error{in_quotes(pin) + " is given twice"};
        }
    }
}

void set_severities(tm16xx::config& config, std::string_view text) {
    using tm16xx::severity;
    std::vector<std::pair<std::string, tm16xx::rule>> rules;
    for (const tm16xx::rule_info& rule : tm16xx::rules()) {
        rules.emplace_back(rule.name, rule.id);
    }
    for (const auto& [name, level] : parse_pairs(text, "read-wait=off")) {
        const tm16xx::rule rule = choose("rule", name, rules);
        config.severities[rule] = choose<severity>("severity", level,
                                                   {{"off", severity::off},
                                                    {"info", severity::info},
                                                    {"warning", severity::warning},
                                                    {"error", severity::error}});
    }
}

std::uint32_t parse_oscillator(std::string_view text) {
    const std::uint64_t hertz = parse_frequency(text);
    if (hertz < 1'000 || hertz > 100'000'000) {
        throw user_error{in_quotes(text) + " is outside the range of 1 kHz to 100 MHz"};
    }
    return static_cast<std::uint32_t>(hertz);
}

/// Declares the options of one command that simulates.
class command_builder {
public:
    command_builder(CLI::App& parser, options& chosen) : parser_{parser}, chosen_{chosen} {}

    void build(command action, const std::string& input, const std::string& help) {
        parser_.add_option(input, chosen_.request.input, help)->required()->type_name("FILE");
        parser_.callback([&chosen = chosen_, action] { chosen.action = action; });
        add_chip();
        add_simulation(action);
        add_outputs();
        add_rules();
    }

private:
    // `set` is called for each use, in order, so the last of a plain option counts.
    void add(const std::string& name, const std::string& type, const std::string& help,
             const option_setter& set) {
        const auto set_each = [name, set](const CLI::results_t& values) {
            try {
                for (const std::string& value : values) {
                    if (starts_with(value, "--")) {
                        throw user_error{"its value is missing before " + value};
                    }
                    set(value);
                }
            } catch (const user_error& error) {
                throw user_error{name, error.what()};
            }
            return true;
        };
        parser_.add_option(name, set_each, help)->type_name(type)->group(group_)->take_all();
    }

    template <typename Text>
    static option_setter store(Text& place) {
        return [&place](const std::string& text) { place = text; };
    }

    template <typename Place, typename Parse>
    static option_setter store(Place& place, Parse parse) {
        return [&place, parse](const std::string& text) { place = parse(text); };
    }

    template <typename Value>
    static option_setter store_choice(Value& place, const char* kind,
                                      const std::vector<std::pair<std::string, Value>>& choices) {
        return store(place, [=](const std::string& word) { return choose(kind, word, choices); });
    }

    void add_chip() {
        using tm16xx::ram_fill;
        tm16xx::config& config = chosen_.request.config;
        group_ = "Chip and board";
        add("--chip", "NAME", "Default: the board's chip, else tm1628", store(chosen_.chip));
        add("--board", "NAME|FILE", "Default: generic", store(chosen_.board));
        add("--oscillator", "FREQUENCY", "Such as 350kHz. Default: the chip's typical one",
            store(config.oscillator_hz, parse_oscillator));
        add("--cycles-per-slot", "N", "Oscillator cycles in a scan slot. Default: 256",
            store(config.cycles_per_slot, parse_count));
        add("--power-on-ram", "FILL", "zeros (default), ones or random",
            store_choice(config.power_on_ram, "fill",
                         {{"zeros", ram_fill::zeros},
                          {"ones", ram_fill::ones},
                          {"random", ram_fill::random}}));
        add("--seed", "N", "For random RAM and contact bounce. Default: 1",
            store(config.seed, parse_count));
    }

    void add_simulation(command action) {
        host_request& request = chosen_.request;
        const auto pins = [&request](const std::string& text) { set_pins(request, text); };
        group_ = "Simulation";
        add("--time", "DURATION",
            action == command::run ? "Such as 200ms. Default: to the scenario's end, else " +
                                         tm16xx::format_time(options::default_time)
                                   : "Such as 200ms. Default: to the end of the input",
            store(chosen_.time, parse_duration));
        if (action != command::script) {
            add("--scenario", "FILE", "Key presses and expectations", store(chosen_.scenario));
        }
        if (action == command::run) {
            add("--pins", "LIST", "AVR pins, such as stb=PD7,clk=PB1,dio=PB0", pins);
            add("--mcu", "NAME", "AVR part. Default: atmega328p", store(request.mcu));
            add("--cpu-clock", "FREQUENCY", "Default for an AVR: 16MHz",
                store(request.cpu_clock_hz, parse_frequency));
            add("--quantum", "DURATION", "How far an RV32 CPU may run ahead of the chip",
                store(request.quantum, parse_duration));
        }
        if (action == command::replay) {
            add("--pins", "LIST", "Channels, such as stb=D3,clk=D1,dio=D0. Default: detected",
                pins);
            add("--sample-rate", "FREQUENCY", "The analyser's, if the file does not state it",
                store(request.sample_rate_hz, parse_frequency));
            add("--setup", "FRAMES", R"(Sent before the capture, such as "03; 40; 8F")",
                [&request](const std::string& text) {
                    for (const std::string_view frame : split(text, ';')) {
                        if (!trim(frame).empty()) {
                            request.setup_frames.push_back(parse_bytes(frame));
                        }
                    }
                });
        }
    }

    void add_outputs() {
        using tm16xx::trace_signals;
        output_paths& paths = chosen_.outputs;
        group_ = "Outputs (- is standard output)";
        add("--vcd", "FILE", "Waveforms, with a GTKWave save file beside them", store(paths.vcd));
        add("--vcd-signals", "SET",
            "all (default), pins for sigrok and PulseView, or bus for long runs",
            store_choice(chosen_.vcd_signals, "set",
                         {{"all", trace_signals::all},
                          {"pins", trace_signals::pins},
                          {"bus", trace_signals::bus}}));
        add("--json", "FILE", "Final state, texts and findings", store(paths.json));
        add("--frames", "FILE", "Each frame as a line of JSON", store(paths.frames));
        add("--log", "FILE", "Each frame as a readable line", store(paths.log));
        add("--svg", "FILE", "Picture of the panel", store(paths.svg));
        add("--html", "FILE", "Report page with a time slider", store(paths.html));
        add("--junit", "FILE", "Test results for CI", store(paths.junit));
        parser_.add_flag("--timing", chosen_.timing, "Print the margin to each timing limit")
            ->group(group_);
        parser_.add_flag("--live", chosen_.live, "Show the panel in real time, with keys to press")
            ->group(group_);
    }

    void add_rules() {
        using tm16xx::severity;
        group_ = "Rules";
        add("--rule", "NAME=LEVEL", "Set a rule to off, info, warning or error; can be repeated",
            [&config = chosen_.request.config](const std::string& text) {
                set_severities(config, text);
            });
        add("--fail-on", "LEVEL", "What gives status 1: error (default), warning or never",
            store_choice(chosen_.fail_on, "level",
                         {{"error", severity::error},
                          {"warning", severity::warning},
                          {"never", std::nullopt}}));
    }

    CLI::App& parser_;
    options& chosen_;
    std::string group_;
};

void declare_commands(CLI::App& parser, options& chosen) {
    const auto add = [&](const char* name, const char* help) {
        return command_builder{*parser.add_subcommand(name, help), chosen};
    };
    add("run", "Run firmware on a virtual RV32 SoC or AVR")
        .build(command::run, "FIRMWARE", "RV32 ELF, AVR ELF or Intel HEX");
    add("replay", "Play a capture into the chip")
        .build(command::replay, "CAPTURE", "VCD, sigrok .sr or CSV");
    add("script", "Drive the chip from a scenario, with no CPU")
        .build(command::script, "SCENARIO", "One step a line: send, wait, press, expect, ...");
    parser.add_subcommand("list", "List chips, boards and rules")
        ->add_option("TOPIC", chosen.topic, "Only chips, boards or rules");
}

// CLI11 would name the word, but not the one that was meant.
void refuse_unknown_words(const CLI::App& parser) {
    const std::vector<CLI::App*> given = parser.get_subcommands();
    const std::vector<std::string> unknown = parser.remaining(true);
    if (given.empty()) {
        std::vector<std::string> commands;
        for (const CLI::App* each : parser.get_subcommands({})) {
            commands.push_back(each->get_name());
        }
        throw user_error{unknown.empty() ? "a command is missing\n\n" + parser.help()
                                         : unknown_word("command", unknown.front(), commands)};
    }
    std::vector<std::string> names;
    for (const CLI::Option* option : given.front()->get_options()) {
        if (option->nonpositional()) {
            names.push_back(option->get_name());
        }
    }
    if (!parser.remaining().empty()) {
        throw user_error{in_quotes(unknown.front()) +
                         " stands before the command; options go after it"};
    }
    for (const std::string& word : unknown) {
        if (word != "--") {
            throw user_error{starts_with(word, "-")
                                 ? unknown_word("option", split(word, '=').front(), names)
                                 : in_quotes(word) + " is one argument too many"};
        }
    }
}

} // namespace

std::optional<options> parse_options(int argc, const char* const argv[]) {
    options chosen;
    CLI::App parser{
        "Simulates TM1628-family and TC8168 LED drivers, and checks what is sent to them.",
        "tm16sim"};
    parser.get_formatter()->column_width(31);
    parser.set_version_flag("--version", "tm16sim " TM16XX_VERSION);
    parser.footer("Exit status: 0 fine; 1 a failed expectation, a finding or a crash; 2 a wrong "
                  "call or file.");
    parser.allow_extras()->require_subcommand(0, 1);
    declare_commands(parser, chosen);
    try {
        parser.parse(argc, argv);
    } catch (const CLI::Success& answered) {
        parser.exit(answered);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        refuse_unknown_words(parser);
        throw user_error{std::string{error.what()} + "; see --help"};
    }
    refuse_unknown_words(parser);
    if (chosen.request.input == "-") {
        chosen.request.input = "/dev/stdin";
    }
    if (chosen.action == command::script) {
        chosen.scenario = chosen.request.input;
    }
    return chosen;
}

} // namespace tm16sim
