// Defines the options that tm16sim and the harness have in common, with their help texts.

#include "harness/session/run_options.hpp"

#include "harness/io/quantity.hpp"

#include <fmt/format.h>

#include <limits>

namespace tm16sim {

namespace {

template <typename Number>
Number parse_count(std::string_view text) {
    if (const auto number = parse_integer<Number>(text)) {
        return *number;
    }
    throw user_error{fmt::format("{} is not a number from 0 to {}", in_quotes(text),
                                 std::numeric_limits<Number>::max())};
}

/// Applies the value of --rule, such as "read-wait=off,flicker=error".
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

} // namespace

option_group chip_options(run_options& chosen) {
    using tm16xx::ram_fill;
    tm16xx::config& config = chosen.config;
    return {
        "Chip and board",
        {
            {"--chip", "NAME", "The chip to simulate. Default: the board's chip, or tm1628",
             store(chosen.chip)},
            {"--board", "NAME|FILE",
             "A built-in board, board file or device tree. Default: generic", store(chosen.board)},
            {"--oscillator", "FREQUENCY",
             "The chip's oscillator, such as 350kHz. Default: its typical value",
             store(config.oscillator_hz, parse_oscillator)},
            {"--cycles-per-slot", "N",
             "Oscillator cycles for which each grid is scanned. Default: 256",
             store(config.cycles_per_slot, parse_count<std::uint32_t>)},
            {"--power-on-ram", "FILL",
             "The display RAM at power-on: zeros (default), ones or random",
             store_choice(config.power_on_ram, "fill",
                          {{"zeros", ram_fill::zeros},
                           {"ones", ram_fill::ones},
                           {"random", ram_fill::random}})},
            {"--seed", "N", "The seed for random RAM and key bounce. Default: 1",
             store(config.seed, parse_count<std::uint32_t>)},
        }};
}

option scenario_option(run_options& chosen) {
    return {"--scenario", "FILE", "A file of timed key presses and expected results",
            store(chosen.scenario)};
}

option level_option(run_options& chosen) {
    using tm16xx::abstraction;
    return {"--level", "LEVEL",
            "The abstraction level: frames (whole transactions, default), pins or wires",
            store_choice(chosen.config.level, "level",
                         {{"frames", abstraction::frames},
                          {"pins", abstraction::pins},
                          {"wires", abstraction::wires}})};
}

option_group output_options(run_options& chosen) {
    using tm16xx::trace_signals;
    output_paths& paths = chosen.outputs;
    return {
        "Outputs (a FILE of - means standard output)",
        {
            {"--vcd", "FILE", "Write waveforms (.vcd, .vcd.gz or .fst) and a GTKWave save file",
             store(paths.vcd)},
            {"--vcd-signals", "SET",
             "The signals for --vcd: all (default), pins (for sigrok) or bus (for long runs)",
             store_choice(chosen.vcd_signals, "set",
                          {{"all", trace_signals::all},
                           {"pins", trace_signals::pins},
                           {"bus", trace_signals::bus}})},
            {"--json", "FILE", "Write the final state, displayed texts and findings as JSON",
             store(paths.json)},
            {"--frames", "FILE", "Write each transaction as a line of JSON", store(paths.frames)},
            {"--log", "FILE", "Write each transaction as a readable line", store(paths.log)},
            {"--svg", "FILE", "Write an image of the panel at the end of the run",
             store(paths.svg)},
            {"--html", "FILE", "Write a web page with the panel, waveforms and findings",
             store(paths.html)},
            {"--junit", "FILE", "Write test results as JUnit XML", store(paths.junit)},
            {"--timing", "", "Print how close the run came to each timing limit",
             set_flag(chosen.timing)},
            {"--serve", "[PORT]", "Show the panel in a browser in real time, with keys to click",
             store(chosen.serve, parse_count<std::uint16_t>), "0"},
        }};
}

option_group rule_options(run_options& chosen) {
    using tm16xx::severity;
    return {
        "Rules",
        {
            {"--rule", "NAME=LEVEL",
             "Set a rule's severity to off, info, warning or error (repeatable)",
             [&config = chosen.config](const std::string& text) { set_severities(config, text); }},
            {"--fail-on", "LEVEL",
             "The lowest severity that fails the run: error (default), warning or never",
             store_choice(chosen.fail_on, "level",
                          {{"error", severity::error},
                           {"warning", severity::warning},
                           {"never", std::nullopt}})},
        }};
}

} // namespace tm16sim
