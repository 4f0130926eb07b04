#pragma once

#include "harness/boards/boards.hpp"
#include "harness/live/live_page.hpp"
#include "harness/reports/observer.hpp"
#include "harness/scenario/runner.hpp"
#include "harness/session/freezer.hpp"
#include "harness/session/run_outputs.hpp"

namespace tm16sim {

/// All that goes on around one device in a simulation: its board, its scenario, its views and its
/// reports. Whoever owns it builds the device and runs the kernel.
class session {
public:
    /// Returns what the host has to say about the run up to now. It may be empty.
    std::function<std::vector<std::string>()> host_notes;

    /// While time stands still, this is called about once a millisecond. It may be empty.
    std::function<void()> while_frozen;

    /// Reads and checks the inputs, and opens the outputs. Throws user_error.
    explicit session(run_options chosen);

    const run_options& options() const { return chosen_; }
    const chip_type& chip() const { return chip_; }
    /// With the board filled in.
    const tm16xx::config& settings() const { return settings_; }

    /// Call it once, before the simulation starts, and before what follows. Throws user_error if
    /// the device does not fit the options or the scenario.
    void attach(tm16xx::device& device, surroundings* around = nullptr);
    bool attached() const { return observer_.has_value(); }

    observer& watched() { return observer_.value(); }
    /// Null without a scenario.
    scenario_runner* runner() { return runner_ ? &*runner_ : nullptr; }
    /// Null without --serve.
    live_page* page() { return page_ ? &*page_ : nullptr; }
    const run_outputs& outputs() const { return outputs_; }
    void set_key(const std::string& key, bool pressed);

    /// Stops or releases simulated time, as tm16xx::harness::freeze() describes.
    void freeze(bool frozen);
    /// Whether time stands still, either by freeze() or by the live page's pause button.
    bool frozen() const { return frozen_; }

    /// Returns the record of a run that is still going on. It has the expectations that have been
    /// judged, and leaves out the checks that are made only at the end.
    run_record so_far(run_record run = {});

    /// Completes `run`, which has what only the owner knows, and writes the outputs.
    run_record finish(run_record run);

private:
    std::optional<scenario> load_scenario();
    std::string name_on(tm16xx::board& board, const std::string& typed);
    void take_over_from(const tm16xx::device& device);
    void add_results(run_record& run);
    void add_ending(run_record& run);
    void set_reason_to_freeze(bool& reason, bool holds);

    run_options chosen_;
    chip_type chip_;
    tm16xx::config settings_;
    std::vector<std::string> notes_;
    std::optional<scenario> script_;
    run_outputs outputs_{chosen_};
    std::unique_ptr<page_server> server_;

    std::mutex freeze_mutex_; ///< For the two reasons below.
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
