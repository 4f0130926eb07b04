// Implements `tm16sim wiring`. It simulates the input, collects the contents of the display RAM,
// and passes them to the search in tm16sim/wiring.

#include "tm16sim/command/wiring_command.hpp"

#include "tm16sim/captures/replay_host.hpp"
#include "tm16sim/command/hand_over.hpp"
#include "tm16sim/command/simulation.hpp"
#include "tm16sim/host/firmware_kind.hpp"
#include "tm16sim/script/script_host.hpp"

#include <fmt/format.h>
#include <tm16xx/chip_device.hpp>
#include <tm16xx/kernel.hpp>

#include <iostream>
#include <memory>

namespace tm16sim {

namespace {

/// Collects snapshots of the display RAM. It keeps only the contents that stayed long enough to be
/// seen, and so skips the intermediate contents that occur during a refresh.
class snapshot_taker {
public:
    static constexpr std::size_t max_snapshots = 200'000;

    explicit snapshot_taker(wiring::evidence& seen) : seen_{seen} {}

    void add(const tm16xx::chip_state& state) {
        wiring::snapshot next{state.time};
        for (unsigned grid = 0; grid < state.control.grids; ++grid) {
            next.words.at(grid) =
                state.ram.word(grid, seen_.chip) & seen_.chip.segments_with(state.control.grids);
        }
        if (next.words != latest_.words) {
            keep_if_visible(state.time);
            latest_ = next;
        }
    }

    // The final contents are kept even if they lasted only briefly. The exception is brief contents
    // whose bits are a subset of the previous snapshot, which suggests an unfinished refresh.
    void finish(tm16xx::picoseconds end) {
        keep_if_visible(end);
        const auto is_part = [](unsigned part, unsigned whole) { return (part & ~whole) == 0; };
        const wiring::snapshot before =
            seen_.snapshots.empty() ? wiring::snapshot{} : seen_.snapshots.back();
        if (!std::equal(latest_.words.begin(), latest_.words.end(), before.words.begin(),
                        is_part)) {
            seen_.snapshots.push_back(latest_);
        }
    }

private:
    // Firmware that keeps clearing and rewriting the display shows its picture only briefly each
    // time, so the durations of equal contents are added up.
    void keep_if_visible(tm16xx::picoseconds until) {
        tm16xx::picoseconds& stood = recent_[latest_.words];
        stood += until - latest_.since;
        if (stood >= eye::persistence) {
            if (seen_.snapshots.empty() ? latest_.words != wiring::snapshot{}.words
                                        : seen_.snapshots.back().words != latest_.words) {
                if (seen_.snapshots.size() == max_snapshots) {
                    throw user_error{fmt::format(
                        "the display changes more than {} times; shorten the input with --time",
                        max_snapshots)};
                }
                seen_.snapshots.push_back(latest_);
            }
            recent_.clear();
        } else if (recent_.size() > 256) {
            recent_.clear();
        }
    }

    wiring::evidence& seen_;
    wiring::snapshot latest_;
    /// For each recent content of the RAM, the total time for which it was shown.
    std::map<decltype(latest_.words), tm16xx::picoseconds> recent_;
};

// Standard output must carry only the board file, so the UART output goes to standard error.
std::vector<std::string> run_with_uart_on_standard_error(simulation& run) {
    const auto restore = [](std::streambuf* before) { std::cout.rdbuf(before); };
    const std::unique_ptr<std::streambuf, decltype(restore)> redirected{
        std::cout.rdbuf(std::cerr.rdbuf()), restore};
    return run.run_quietly();
}

/// Throws user_error if `given` is true, because `options` do not apply to this kind of input.
void refuse_options(const std::string& input, const char* kind, const char* options, bool given) {
    if (given) {
        throw user_error{input, fmt::format("this file is {}, so these options do not apply: {}",
                                            kind, options)};
    }
}

/// Returns the factory for the host that can play the input file, and adjusts the options in
/// `chosen` to suit that host.
host_factory host_for_wiring(options& chosen, char* argv[], const host_factory& firmware_host) {
    const host_request& request = chosen.request;
    if (!is_firmware(request.input, request.mcu)) {
        const bool is_script = chosen.run.source == driver::scenario;
        refuse_options(request.input, "not firmware",
                       "--mcu, --crystal, --i2c, --uart, --boot-loader, --cpu-clock and --quantum",
                       request.mcu || request.crystal_hz || request.i2c || request.uart ||
                           request.boot_loader || request.cpu_clock_hz || request.quantum);
        return is_script ? make_script_host : make_replay_host;
    }
    refuse_options(request.input, "firmware", "--sample-rate, --reverse-bits and --setup",
                   request.sample_rate_hz || request.reverse_bits || !request.setup_frames.empty());
    if (!firmware_host) {
        hand_over_to_cpu(request, argv);
    }
    chosen.action = command::run; // The firmware then runs as long as it would under `run`.
    chosen.run.source = driver::firmware;
    return firmware_host;
}

} // namespace

exit_status find_wiring(options chosen, char* argv[], const host_factory& firmware_host) {
    host* driving = nullptr;
    const host_factory make_host = host_for_wiring(chosen, argv, firmware_host);
    simulation run{chosen, [&](const host_request& request) {
                       std::unique_ptr<host> made = make_host(request);
                       driving = made.get();
                       return made;
                   }};
    auto* chip = dynamic_cast<tm16xx::chip_device*>(&run.device());
    if (chip == nullptr) {
        throw user_error{"`wiring` needs a single chip with display RAM, such as the tm1628. It "
                         "does not support the TC8168 or several modules"};
    }
    wiring::evidence seen{chip->descriptor(), {}, chosen.sightings, {}};
    snapshot_taker snapshots{seen};
    chip->on_frame([&](const tm16xx::frame& frame) {
        tm16xx::chip_state state = chip->save();
        state.time = frame.end;
        snapshots.add(state);
        for (const std::string& name : frame.keys) {
            const tm16xx::board::key* key = chip->wiring().find_key(name);
            seen.keys.insert(key != nullptr ? seen.chip.keys.name_of(key->k, key->ks) : name);
        }
    });
    std::optional<std::string> crash;
    driving->on_crash = [&crash, stop = driving->on_crash](const std::string& cause) {
        crash = cause;
        stop(cause);
    };
    std::vector<std::string> notes = run_with_uart_on_standard_error(run);
    if (crash) {
        notes.insert(notes.begin(), "the firmware crashed: " + *crash);
    }
    if (const auto fault = driving->account().miswiring) {
        notes.insert(notes.begin(), fault->note);
    }
    for (const std::string& note : notes) {
        std::cerr << "note: " << printable(note) << '\n';
    }
    snapshots.finish(tm16xx::now());
    for (const wiring::sighting& each : seen.sightings) {
        if (each.time > tm16xx::now()) {
            throw user_error{"--shows",
                             fmt::format("the input ends at {}, before {} was shown",
                                         tm16xx::format_time(tm16xx::now()), in_quotes(each.text))};
        }
    }

    if (const auto board = wiring::find_board(seen)) {
        std::cout << *board;
        return fine;
    }
    std::cerr << "tm16sim: no wiring fits: "
              << (seen.snapshots.empty()   ? "the input never lights an LED"
                  : seen.sightings.empty() ? "no digit shows a numeral under any wiring. Use "
                                             "--shows to say what the real display showed"
                                           : "check --chip, and the text and time of each --shows. "
                                             "Write dark digits on the left as spaces")
              << '\n';
    return failed;
}

} // namespace tm16sim
