#pragma once

#include "harness/boards/boards.hpp"
#include "harness/live/live_page.hpp"
#include "harness/reports/observer.hpp"
#include "harness/scenario/runner.hpp"
#include "harness/session/freezer.hpp"
#include "harness/session/run_outputs.hpp"

namespace tm16sim {

/// Manages everything around one device during a run: the board, the scenario, the views and the
/// reports. The session's owner, which is tm16sim or tm16xx::harness, builds the device and runs
/// the SystemC kernel.
class session {
public:
    /// An optional callback that returns the host's notes about the run so far.
    std::function<std::vector<std::string>()> host_notes;

    /// An optional callback, which is called about once per real millisecond while simulated time
    /// stands still.
    std::function<void()> while_frozen;

    /// Reads and checks the input files, and opens the output files. Throws user_error.
    explicit session(run_options chosen);

    const run_options& options() const { return chosen_; }
    const chip_type& chip() const { return chip_; }
    /// Returns the settings for the device's constructor, including the chosen board.
    const tm16xx::config& settings() const { return settings_; }

    /// Connects the session to `device`. Call it once, before the simulation starts and before any
    /// of the functions below. `around` gives the scenario access to an MCU's other pins and its
    /// UART. Throws user_error if the device does not match the options or the scenario.
    void attach(tm16xx::device& device, surroundings* around = nullptr);
    bool attached() const { return observer_.has_value(); }

    observer& watched() { return observer_.value(); }
    /// Returns the scenario's runner, or null if the run has no scenario.
    scenario_runner* runner() { return runner_ ? &*runner_ : nullptr; }
    /// Returns the live page, or null if --serve was not given.
    live_page* page() { return page_ ? &*page_ : nullptr; }
    const run_outputs& outputs() const { return outputs_; }
    /// Presses or releases a key on the device, and records the change for the reports and views.
    void set_key(const std::string& key, bool pressed);

    /// Stops or resumes simulated time, as tm16xx::harness::freeze() describes.
    void freeze(bool frozen);
    /// Returns true if freeze() or the live page's Pause button has stopped simulated time.
    bool frozen() const { return frozen_; }

    /// Returns the record of a run that has not ended yet. The record includes the expectations
    /// that have already passed or failed, but not the checks that are made only at the end of a
    /// run.
    run_record so_far(run_record run = {});

    /// Ends the run, writes the outputs and returns the complete record. On entry, `run` holds the
    /// facts that only the session's owner knows, such as a crash.
    run_record finish(run_record run);

private:
    std::optional<scenario> load_scenario();
    /// Returns the board's name for the key that the scenario calls `typed`.
    std::string resolve_key_name(tm16xx::board& board, const std::string& typed);
    /// Checks that `device` matches the options, and takes the chip type from the device.
    void adopt_device(const tm16xx::device& device);
    void add_results(run_record& run);
    /// Adds the notes that describe how the run ended.
    void add_ending(run_record& run);
    /// Assigns `holds` to `reason`, which is `halted_by_debugger_` or `paused_by_page_`, and then
    /// updates `frozen_`.
    void set_reason_to_freeze(bool& reason, bool holds);

    run_options chosen_;
    chip_type chip_;
    tm16xx::config settings_;
    std::vector<std::string> notes_;
    std::optional<scenario> script_;
    run_outputs outputs_{chosen_};
    std::unique_ptr<page_server> server_;

    std::mutex freeze_mutex_; ///< Guards the two flags below.
    bool halted_by_debugger_ = false;
    bool paused_by_page_ = false;
    std::atomic<bool> frozen_{false};
    std::optional<freezer> freezer_;
    std::optional<observer> observer_;
    std::optional<scenario_runner> runner_;
    std::optional<live_page> page_;
    surroundings* around_ = nullptr;
    bool finished_ = false;
};

} // namespace tm16sim
