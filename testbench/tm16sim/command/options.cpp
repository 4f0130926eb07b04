// Defines the commands and options of tm16sim, with their help texts. The options that the harness
// also accepts are defined in harness/session/run_options.cpp.

#include "tm16sim/command/options.hpp"

#include "harness/boards/module_row.hpp"
#include "harness/io/quantity.hpp"
#include "tm16sim/captures/formats.hpp"

namespace tm16sim {

namespace {

// Parses the value of --shows, which is "TEXT" or "TIME=TEXT". A display can show "=" too, so the
// part before "=" counts as a time only if it starts with a digit.
wiring::sighting parse_sighting(const std::string& text) {
    const std::size_t equals = text.find('=');
    if (equals != std::string::npos && equals > 0 &&
        std::isdigit(static_cast<unsigned char>(text.front())) != 0) {
        return {parse_duration(text.substr(0, equals)), text.substr(equals + 1)};
    }
    return {std::nullopt, text};
}

bool parse_yes_or_no(std::string_view text) {
    if (lower_case(text) != "yes" && lower_case(text) != "no") {
        throw user_error{in_quotes(text) + " is neither yes nor no"};
    }
    return lower_case(text) == "yes";
}

std::size_t parse_module_count(std::string_view text) {
    const std::size_t count = parse_integer<std::size_t>(text).value_or(0);
    if (count < 1 || count > module_row::max_modules) {
        throw user_error{in_quotes(text) + " is not a number from 1 to " +
                         std::to_string(module_row::max_modules)};
    }
    return count;
}

tm16xx::pacing parse_pacing(std::string_view word) {
    return choose<tm16xx::pacing>(
        "pacing", word, {{"host", tm16xx::pacing::host}, {"untimed", tm16xx::pacing::untimed}});
}

void set_gdb(host_request& request, std::string_view text) {
    request.gdb_on_stdio = text == "-";
    request.gdb_port = parse_integer<std::uint16_t>(text);
    if (!request.gdb_on_stdio && !request.gdb_port) {
        throw user_error{in_quotes(text) + " is neither a port from 0 to 65535 nor \"-\""};
    }
}

// Joins "--gdb -" into "--gdb=-". The value of --gdb is optional, and the parser would take the
// next argument as that value only if the argument is a number.
std::vector<std::string> with_gdb_dash_joined(std::vector<std::string> words) {
    for (std::size_t at = 0; at + 1 < words.size() && words[at] != "--"; ++at) {
        if (words[at] == "--gdb" && words[at + 1] == "-") {
            words[at] = "--gdb=-";
            words.erase(words.begin() + static_cast<std::ptrdiff_t>(at) + 1);
        }
    }
    return words;
}

void set_pins(host_request& request, std::string_view text) {
    for (auto& [pin, place] : parse_pairs(text, "stb=PD7")) {
        if (!request.pins.emplace(pin, std::move(place)).second) {
            throw user_error{in_quotes(pin) + " is given twice"};
        }
    }
}

void add_setup_frames(host_request& request, std::string_view text) {
    for (const std::string_view frame : split(text, ';')) {
        if (!trim(frame).empty()) {
            request.setup_frames.push_back(parse_bytes(frame));
        }
    }
}

std::vector<option> operator+(std::vector<option> first, const std::vector<option>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

std::vector<option> firmware_options(host_request& request) {
    return {
        {"--mcu", "NAME", "The AVR or STM32 part, such as stm32f103c8. Default: atmega328p",
         store(request.mcu)},
        {"--crystal", "FREQUENCY", "An STM32's external crystal (HSE). Default: 8MHz",
         store(request.crystal_hz, parse_frequency)},
        {"--i2c", "LIST", "Parts on the MCU's I2C bus, such as ds3231=2026-01-30T14:06:00,24c02",
         store(request.i2c)},
        {"--uart", "NAME", "The UART to type to and to check, such as USART2", store(request.uart)},
        {"--boot-loader", "yes|no",
         "Whether a boot loader stops an AVR's watchdog at reset. Default: yes for an Uno sketch",
         store(request.boot_loader, parse_yes_or_no)},
        {"--cpu-clock", "FREQUENCY",
         "The CPU's clock. Default: 16MHz for an AVR, 50MHz for the RV32",
         store(request.cpu_clock_hz, parse_frequency)},
        {"--quantum", "DURATION", "How far an RV32 or ARM CPU may run ahead of simulated time",
         store(request.quantum, parse_duration)},
    };
}

std::vector<option> capture_options(host_request& request) {
    return {
        {"--sample-rate", "FREQUENCY",
         "The logic analyser's sample rate, if the file does not state it",
         store(request.sample_rate_hz, parse_frequency)},
        {"--reverse-bits", "", "Reverse each byte of a byte list that was decoded MSB first",
         set_flag(request.reverse_bits)},
        {"--setup", "TRANSACTIONS",
         R"(Transactions to send before the capture, such as "03; 40; 8F")",
         [&request](const std::string& text) { add_setup_frames(request, text); }},
    };
}

/// Returns the options that are specific to the command `action`.
std::vector<option> simulation_options(command action, options& chosen) {
    using list = std::vector<option>;
    host_request& request = chosen.request;
    const auto time = [&](const std::string& otherwise) {
        return option{"--time", "DURATION",
                      "How long to simulate, such as 200ms. Default: " + otherwise,
                      store(chosen.time, parse_duration)};
    };
    const auto pins = [&](const char* help) {
        return option{"--pins", "LIST", help,
                      [&request](const std::string& text) { set_pins(request, text); }};
    };
    const option scenario = scenario_option(chosen.run);
    switch (action) {
    case command::run:
        return list{time("the length of the scenario, or " +
                         tm16xx::format_time(options::default_time)),
                    scenario,
                    pins("The MCU pins wired to the chip, such as stb=PD7,clk=PB1,dio=PB0. For two "
                         "modules, write stb=PD7+PD6"),
                    {"--gdb", "[PORT|-]",
                     "Wait for GDB on a port of 127.0.0.1. With -, use standard input and output",
                     [&request](const std::string& text) { set_gdb(request, text); }, "0"}} +
               firmware_options(request) + list{level_option(chosen.run)};
    case command::replay:
        return list{time("to the end of the input"), scenario,
                    pins("The capture's channels, such as stb=D3,clk=D1,dio=D0. For two modules, "
                         "write stb=D3+D4. Default: detect them")} +
               capture_options(request);
    case command::pipe:
        return {time("to the end of the input"),
                scenario,
                {"--pacing", "host|untimed",
                 "Whether the client's times are real (host, default) or not (untimed). untimed "
                 "turns the timing rules off",
                 store(chosen.pacing, parse_pacing)},
                {"--modules", "N",
                 "The number of modules on the bus. Default: taken from the first `pins` line",
                 store(chosen.modules, parse_module_count)}};
    case command::qemu:
        return {time("until QEMU disconnects or the scenario ends"), scenario,
                pins("The guest's GPIO lines, such as stb=4,clk=76,dio=75. For two modules, write "
                     "stb=4+5")};
    case command::wiring:
        return list{time("to the end of the input"),
                    {"--shows", "[TIME=]TEXT",
                     "The text that the real display showed at TIME, or at the end",
                     [&chosen](const std::string& text) {
                         chosen.sightings.push_back(parse_sighting(text));
                     }},
                    scenario,
                    pins("A capture's channels or an MCU's pins, as for replay and run")} +
               capture_options(request) + firmware_options(request);
    default:
        return {time("to the end of the input")};
    }
}

/// Returns the syntax of the whole program. The commands must be in the order of the enum
/// `command`.
program_syntax syntax_of(options& chosen) {
    option_group outputs = output_options(chosen.run);
    outputs.options.push_back({"--live", "",
                               "Show the panel in the terminal in real time, with keys to press",
                               set_flag(chosen.live)});
    const auto groups = [&](command action) {
        return std::vector{chip_options(chosen.run),
                           {"Simulation", simulation_options(action, chosen)},
                           outputs,
                           rule_options(chosen.run)};
    };
    const option_setter input = store(chosen.run.input);
    return {
        "tm16sim",
        TM16XX_VERSION,
        "Simulates TM1628-family and TC8168 LED drivers, and checks what is sent to them.",
        "Exit status:\n  0  The run passed.\n  1  An expectation failed, a rule was violated (see "
        "--fail-on), or the firmware crashed.\n  2  An option or a file could not be used.",
        {
            {"run",
             "Run firmware on a virtual RV32 SoC, AVR or STM32",
             {"FIRMWARE", "FILE", "An ELF, Intel HEX, S-record, UF2 or .bin file", input},
             groups(command::run)},
            {"replay",
             "Play a logic analyser's capture into the chip",
             {"CAPTURE", "FILE", "A VCD, FST, sigrok .sr or CSV file, or a list of bytes", input},
             groups(command::replay)},
            {"script",
             "Drive the chip from a scenario file, with no CPU",
             {"SCENARIO", "FILE",
              "A text file with one step on each line, such as send, wait, press or expect", input},
             groups(command::script)},
            {"pipe",
             "Let another program drive the chip's pins through a pipe",
             {"LINES", "", "A file or FIFO to read. Default: standard input", input},
             groups(command::pipe)},
            {"qemu",
             "Connect the chip to a QEMU guest through a virtual GPIO controller",
             {"SOCKET", "PATH", "The Unix socket to listen on, for vhost-user-gpio", input},
             groups(command::qemu)},
            {"wiring",
             "Work out how an unknown panel is wired, and print its board file",
             {"INPUT", "FILE", "A capture, a list of bytes, a scenario or firmware", input},
             {chip_options(chosen.run), {"Evidence", simulation_options(command::wiring, chosen)}}},
            {"list",
             "List the built-in chips, boards and rules",
             {"TOPIC", "", "The list to print: chips, boards or rules. Default: all three",
              store(chosen.topic)},
             {}},
        }};
}

} // namespace

std::optional<options> parse_options(int argc, const char* const argv[]) {
    options chosen;
    const auto given =
        parse_command(syntax_of(chosen), with_gdb_dash_joined({argv + 1, argv + argc}));
    if (!given) {
        return std::nullopt;
    }
    chosen.action = static_cast<command>(*given);

    run_options& run = chosen.run;
    if ((run.input == "-" && chosen.action != command::qemu) ||
        (run.input.empty() && chosen.action == command::pipe)) {
        run.input = "/dev/stdin";
    }
    chosen.request.input = run.input;
    if (chosen.request.gdb_on_stdio &&
        (chosen.live || run.input == "/dev/stdin" || run.scenario == "/dev/stdin")) {
        throw user_error{"--gdb -",
                         "GDB takes over standard input and output, so --live, the firmware file "
                         "and the scenario cannot use them. Give --gdb a port instead"};
    }
    const auto strobes = chosen.request.pins.find("stb");
    run.has_modules =
        strobes != chosen.request.pins.end() && strobes->second.find('+') != std::string::npos;
    if (chosen.action == command::script ||
        (chosen.action == command::wiring && is_scenario(run.input))) {
        run.source = driver::scenario;
        run.scenario = run.input;
    } else if (chosen.action == command::replay || chosen.action == command::wiring) {
        run.source = driver::capture;
    } else if (chosen.action == command::pipe) {
        run.source = driver::client;
        run.config.pacing = chosen.pacing;
        // The number of display modules is normally taken from the client's first `pins` line. A
        // live view has to appear at once and cannot wait for that line, so it assumes one module.
        if (!chosen.modules && (chosen.live || run.serve)) {
            chosen.modules = 1;
        }
        run.has_modules = chosen.modules != 1U;
    } else if (chosen.action == command::qemu) {
        run.source = driver::guest;
        run.config.pacing = tm16xx::pacing::untimed;
    }
    return chosen;
}

} // namespace tm16sim
