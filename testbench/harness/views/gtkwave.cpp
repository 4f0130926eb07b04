// Writes the GTKWave save file, which groups and formats the signals, and the translate filter,
// which shows commands and scan slots by name.

#include "harness/views/gtkwave.hpp"

#include "harness/io/words.hpp"

#include <tm16xx/protocol.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>

namespace tm16sim {
namespace {

/// The flags of an "@" line in a save file. Such a line sets how the following traces are shown.
enum trace_flag : unsigned {
    as_hex = 0x2,
    as_decimal = 0x4,
    as_binary = 0x8,
    right_justified = 0x20,
    caption = 0x200,
    as_ascii = 0x800,
    collapsed = 0x1000,
    translated = 0x2000,
    closed = 0x400000,
    group_begin = 0x800000,
    group_end = 0x1000000,
};

enum class trace_colour { normal, red, orange, yellow, green };

/// A collapsible group of traces in GTKWave's window.
struct trace_group {
    std::string_view title;
    trace_colour colour;
    bool open;
    std::vector<std::string_view> members; ///< The names of its signals, without trailing numbers.
};

/// The groups, from top to bottom. The last group takes all signals that no other group lists.
const std::array<trace_group, 7> trace_groups{{
    {"Display", trace_colour::red, true, {"text", "finding"}},
    {"Bus", trace_colour::green, true, {"STB", "EN", "CLK", "DIO", "DATA", "UL", "command"}},
    {"Grids", trace_colour::yellow, true, {"GRID", "GR", "DIG", "C", "slot"}},
    {"Segments", trace_colour::orange, true, {"SEG", "SG", "D"}},
    {"Keys", trace_colour::green, true, {"K", "KI", "key_latch"}},
    {"RAM", trace_colour::normal, false, {"ram"}},
    {"State", trace_colour::normal, true, {}},
}};

/// Returns a signal's name without its scope and its number. For example, "panel.SEG12" gives
/// "SEG", and "panel.state.ram_0A[7:0]" gives "ram".
std::string_view kind_of(std::string_view signal) {
    std::string_view name = signal.substr(signal.rfind('.') + 1);
    name = name.substr(0, name.find_first_of("0123456789["));
    return name.substr(0, name.find_last_not_of('_') + 1);
}

const trace_group& group_of(std::string_view signal) {
    return *std::find_if(trace_groups.begin(), trace_groups.end(), [&](const trace_group& group) {
        return group.members.empty() ||
               std::count(group.members.begin(), group.members.end(), kind_of(signal)) != 0;
    });
}

/// Returns the trace_flag bits with which the signal is shown.
unsigned format_of(std::string_view signal) {
    const std::string_view kind = kind_of(signal);
    if (kind == "text" || kind == "finding") {
        return as_ascii;
    }
    // With 16 grids, a slot number has two hexadecimal digits, so the translate filter would
    // mistake the number for a command. Such a signal is shown in decimal, without the filter.
    if (kind == "slot" && !ends_with(signal, "[3:0]")) {
        return as_decimal;
    }
    if (kind == "command" || kind == "slot") {
        return as_hex | translated;
    }
    if (kind == "grids" || kind == "duty" || kind == "findings") {
        return as_decimal;
    }
    return ends_with(signal, "]") ? as_hex : as_binary;
}

/// Returns the scope of the chip to which a signal belongs. Both the pin "panel.chip2.D0" and the
/// internal signal "panel.chip2.state.latch[17:0]" give "panel.chip2". Pins are recognised by their
/// upper-case names. Testing for a scope named "state" would not work, because a user's SystemC
/// module may have that name too.
std::string_view chip_of(std::string_view signal) {
    const std::string_view scope = signal.substr(0, signal.rfind('.'));
    const bool is_pin = lower_case(kind_of(signal)) != kind_of(signal);
    return is_pin ? scope : scope.substr(0, scope.rfind('.'));
}

/// Writes one group with the signals that `is_member` selects. An empty group is not written.
template <typename Predicate>
void write_group(std::ostream& out, std::string_view title, bool open,
                 const std::vector<std::string>& signals, const std::string& filter,
                 Predicate is_member) {
    std::string traces;
    for (const std::string& signal : signals) {
        if (is_member(signal)) {
            const unsigned format = format_of(signal);
            traces += fmt::format("@{:x}\n[color] {}\n", format | right_justified,
                                  static_cast<int>(group_of(signal).colour));
            traces += (format & translated) != 0 ? "^1 " + filter + '\n' : "";
            traces += signal + '\n';
        }
    }
    if (!traces.empty()) {
        out << fmt::format("@{0:x}\n-{1}\n{2}@{3:x}\n-{1}\n",
                           caption | group_begin | (open ? 0U : closed), title, traces,
                           caption | group_end | (open ? 0U : closed | collapsed));
    }
}

/// Writes all traces. The first chip's signals are sorted into `trace_groups`, and each further
/// chip of a chain gets one collapsed group.
void write_traces(std::ostream& out, const std::vector<std::string>& signals,
                  const std::string& filter) {
    std::vector<std::string_view> chips;
    for (const std::string& signal : signals) {
        if (std::count(chips.begin(), chips.end(), chip_of(signal)) == 0) {
            chips.push_back(chip_of(signal));
        }
    }
    for (const trace_group& group : trace_groups) {
        write_group(out, group.title, group.open, signals, filter, [&](std::string_view signal) {
            return chip_of(signal) == chips.front() && &group_of(signal) == &group;
        });
    }
    for (std::size_t chip = 1; chip < chips.size(); ++chip) {
        write_group(out, chips[chip], false, signals, filter,
                    [&](std::string_view signal) { return chip_of(signal) == chips[chip]; });
    }
}

/// Writes the initial zoom and marker. The view opens on the first finding, zoomed in far enough to
/// show the clock pulses. If the run has no finding, the view shows a few scan periods around the
/// time at which the last text appeared.
void write_view(std::ostream& out, const run_record& run) {
    using nanoseconds = std::chrono::duration<double, std::nano>;
    const auto lit = std::find_if(run.texts.rbegin(), run.texts.rend(),
                                  [](const auto& shown) { return !trim(shown.text).empty(); });
    nanoseconds span = std::chrono::milliseconds{12};
    nanoseconds marker = std::min(nanoseconds{run.end}, span) / 2;
    if (!run.findings.empty()) {
        marker = run.findings.front().first;
        span = std::chrono::microseconds{60};
    } else if (lit != run.texts.rend()) {
        marker = lit->time;
    }
    span = std::clamp(nanoseconds{run.end}, nanoseconds{100}, span);
    const nanoseconds start = std::min(marker - span / 2, nanoseconds{run.end} - span);

    // At zoom factor z, a window of this size shows about 5.2 * 2^-z time units.
    out << fmt::format("[size] 1400 960\n[sst_expanded] 0\n[signals_width] 330\n"
                       "[timestart] {:.0f}\n*{:.2f} {:.0f}\n",
                       std::max(start.count(), 0.0), -std::log2(span.count() / 5.2),
                       marker.count());
}

/// Writes the translate filter. One filter serves both the `command` signal and the `slot` signal,
/// because a command has two hexadecimal digits and a slot number has only one.
void write_filter(std::ostream& out, const tm16xx::chip_descriptor& chip) {
    out << "# GTKWave translate filter: the slots and commands of the " << chip.name << '\n';
    out << "0 keys\n";
    for (unsigned grid = 1; grid <= chip.grids && chip.grids < 16; ++grid) {
        out << fmt::format("{:X} {}\n", grid, chip.grid_name(grid - 1));
    }
    for (unsigned byte = 0; byte <= 0xFF; ++byte) {
        out << fmt::format("{0:02X} {0:02X} {1}\n", byte,
                           tm16xx::meaning_of(static_cast<std::uint8_t>(byte), chip));
    }
}

} // namespace

void write_gtkwave_files(output_files& outputs, const std::string& vcd,
                         const std::vector<std::string>& signals, const run_record& run) {
    namespace fs = std::filesystem;
    std::error_code ignored;
    if (vcd == "-" || starts_with(vcd, "/dev/") || fs::is_other(vcd, ignored)) {
        return;
    }
    std::string stem = vcd;
    for (const std::string_view extension : {".gz", ".vcd", ".fst"}) {
        stem.resize(stem.size() - (ends_with(lower_case(stem), extension) ? extension.size() : 0));
    }
    const std::string save_file = stem + ".gtkw";
    const std::string filter = stem + ".filter.txt";
    const auto name_of = [](const std::string& path) { return fs::path{path}.filename().string(); };

    // GTKWave finds the other files relative to [savefile], so all three can be moved together.
    std::ostream& out = outputs.open(save_file);
    out << fmt::format("[dumpfile] \"{}\"\n[savefile] \"{}\"\n", name_of(vcd), name_of(save_file));
    write_view(out, run);
    write_traces(out, signals, name_of(filter));

    const tm16xx::chip_descriptor* chip = run.chip.commands();
    const auto is_command = [](const std::string& signal) { return kind_of(signal) == "command"; };
    if (chip != nullptr && std::any_of(signals.begin(), signals.end(), is_command)) {
        write_filter(outputs.open(filter), *chip);
    }
}

} // namespace tm16sim
