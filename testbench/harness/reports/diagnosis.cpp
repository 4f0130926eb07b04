// Chooses the most likely cause of a faulty run. The possible causes are tried in order from the
// host towards the LEDs. The first cause that applies is reported, because any fault further along
// that path is probably its consequence.

#include "harness/reports/diagnosis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <vector>

namespace tm16sim {
namespace {

/// If STB is stuck low, returns the number of bytes in the unfinished transaction. Otherwise it
/// returns 0.
std::uint64_t bytes_under_stuck_strobe(const run_record& run) {
    // A run can end in the middle of a valid transaction, so a low STB alone proves nothing.
    constexpr std::uint64_t max_plausible_bytes = 64;
    constexpr std::chrono::microseconds min_run_time{500};
    const bool is_first_transaction =
        run.frame_count == 0 && !run.running && !run.crash && run.end > min_run_time;
    const bool has_strobe = run.chip.commands() != nullptr && !run.chip.commands()->link.two_wire;
    return has_strobe && run.state && run.state->serial.open &&
                   (is_first_transaction || run.state->serial.bytes > max_plausible_bytes)
               ? run.state->serial.bytes
               : 0;
}

/// Returns true if a finding already explains why the display RAM does not hold what the host meant
/// to write.
bool is_ram_garbled(const run_record& run) {
    using tm16xx::rule;
    return std::any_of(run.findings.begin(), run.findings.end(), [](const tm16xx::finding& found) {
        return found.rule == rule::msb_first || found.rule == rule::stb_per_byte ||
               found.rule == rule::fixed_address_burst || found.rule == rule::dio_not_driven ||
               found.rule == rule::data_without_address || found.rule == rule::bad_start_stop;
    });
}

/// Returns the notes that explain why the LEDs show the wrong thing.
std::vector<std::string> notes_on_picture(const run_record& run) {
    if (is_ram_garbled(run)) {
        return {};
    }
    if (const auto note = note_on_legibility(run)) {
        return {*note};
    }
    // A decimal point that is sent on the wrong SEG line produces both of the notes below. A dark
    // display gets neither note, because why_dark already lists the stray bits.
    std::vector<std::string> notes;
    if (const auto note = run.why_dark ? std::nullopt : note_on_stray_bits(run)) {
        notes.push_back(*note);
    }
    if (const auto note = run.why_dark ? std::nullopt : note_on_lost_points(run)) {
        notes.push_back(*note);
    }
    return notes;
}

} // namespace

std::optional<host_account::fault> connection_fault(const run_record& run) {
    const std::uint64_t bytes = bytes_under_stuck_strobe(run);
    if (run.host.miswiring || bytes == 0) {
        return run.host.miswiring;
    }
    const std::string clause =
        run.frame_count == 0 ? "STB never rose" : "STB has stayed low since it last fell";
    const std::string taken =
        bytes == 1 ? "the chip's first transaction has not ended"
                   : fmt::format("the chip treated {} bytes as one transaction", bytes);
    return host_account::fault{
        fmt::format("{}, so {}", clause, taken),
        fmt::format("{}, so {}. Only the first byte after STB falls is a command, so STB cannot be "
                    "tied low. Raise STB after each command and its data.",
                    clause, taken),
        run.frame_count == 0};
}

bool follows_from_fault(const tm16xx::finding& found, const run_record& run) {
    // A stuck STB does not cause timing violations, although wrong wiring can. A timing rule is
    // recognised here by its margin, because no other rule has a margin.
    const bool is_of_timing =
        std::any_of(run.margins.begin(), run.margins.end(),
                    [&](const auto& each) { return each.rule == found.rule; });
    const auto fault = connection_fault(run);
    return fault && fault->explains_findings && (run.host.miswiring || !is_of_timing) &&
           found.rule != tm16xx::rule::supply_range && found.rule != tm16xx::rule::logic_level;
}

std::optional<std::string> why_no_traffic(const run_record& run) {
    if (const auto fault = connection_fault(run)) {
        return fault->clause;
    }
    if (run.frame_count == 0 && run.crash) {
        return "the firmware crashed before it sent a transaction";
    }
    return std::nullopt;
}

void diagnose(run_record& run) {
    run.why_dark = why_dark(run);
    run.why_no_keys = why_no_keys(run);
    std::vector<std::string> answer;
    if (const auto fault = connection_fault(run)) {
        answer.push_back(fault->note);
    } else if (run.frame_count == 0 && !run.crash && !run.host.on_silence.empty()) {
        // The host's notes only say that no traffic came, and not why. They therefore go last,
        // after any note that gives the cause.
        run.notes.insert(run.notes.end(), run.host.on_silence.begin(), run.host.on_silence.end());
    } else {
        answer = notes_on_picture(run);
        if (run.host.fuller_wiring) {
            answer.insert(answer.begin(), *run.host.fuller_wiring);
        }
    }
    run.notes.insert(run.notes.begin(), answer.begin(), answer.end());
}

} // namespace tm16sim
