#pragma once

#include "harness/live/doorbell.hpp"
#include "harness/live/key_queue.hpp"
#include "harness/live/live_snapshot.hpp"
#include "harness/live/page_server.hpp"
#include "harness/live/wall_clock.hpp"
#include "harness/reports/observer.hpp"
#include "harness/scenario/surroundings.hpp"

#include <atomic>
#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

/// The live page of --serve, which shows the panel in a browser and lets the user click its keys.
/// This class also slows the simulation down to real time.
///
/// The web server answers requests on its own threads, from a snapshot. Only the SystemC kernel's
/// thread accesses the device, so a slow browser never holds up the simulation.
class live_page : public sc_core::sc_module {
public:
    using key_handler = std::function<void(const std::string& key, bool pressed)>;

    /// The names that the page shows in its header.
    struct heading {
        std::string input;
        std::string chip;
    };

    /// The features of the page that are enabled. The program that runs the kernel chooses them
    /// with allow().
    struct controls {
        bool pause = true; ///< Enables the Pause and Step buttons.
        /// Enables the Restart button. The program must then poll restart_requested().
        bool restart = false;
        /// Keeps the server running after end(), until this object is destroyed.
        bool outlast_run = false;
    };

    /// A callback that returns the record of the run so far. It is called on the kernel's thread.
    std::function<run_record()> so_far;
    /// A callback that stops or resumes simulated time for the Pause button. It is called on the
    /// kernel's thread.
    std::function<void(bool)> freeze;

    /// While `frozen` is true, the page says that the run is paused, and key clicks stay pending.
    /// `around` gives access to an MCU's UART, and may be null. The page calls `set_key` to press
    /// or release a key on the device.
    live_page(const sc_core::sc_module_name& name, std::unique_ptr<page_server> server,
              observer& watched, surroundings* around, const heading& title, key_handler set_key,
              const std::atomic<bool>& frozen);

    void allow(const controls& allowed);

    void add_frame(const tm16xx::frame& frame);
    /// Shows a key as pressed or released, whether the page, the scenario or --live changed it.
    void add_key(const std::string& key, bool pressed);

    /// Ends any pause that the page has asked for, and disables the Pause button. Call it before
    /// waiting for the kernel to run out of delta cycles, because a pause keeps delta cycles
    /// pending.
    void forbid_pause();
    /// Shows the final state in any open page. The server then stops, unless `outlast_run` is set
    /// or the user has asked for a restart.
    void end(const run_record& run);

    bool restart_requested() const { return restart_requested_; }
    /// Stops the server, and passes its port and secret URL token to the program that this process
    /// starts with exec(), so that an open page can reconnect.
    void pass_address_on();

private:
    static constexpr std::size_t max_typed_bytes = 4096;

    // These functions run on the kernel's thread.
    /// A SystemC method that runs once in each wall_clock::slice of simulated time. It waits for
    /// real time to catch up, and then applies the user's input and updates the snapshot.
    void keep_pace();
    /// A SystemC method that runs when a server thread rings `bell_`.
    void on_doorbell();
    /// Passes pending key clicks and typed text to the simulation.
    void play_input();
    void apply_pause();
    /// Takes a snapshot, and wakes the server threads that are waiting for a snapshot.
    void publish();
    void take_snapshot();
    void diagnose_if_due();

    // These functions run on the server's threads.
    page_server::reply answer(const std::string& method, const std::string& path);
    page_server::reply take_key(std::string_view number, std::string_view action);
    page_server::reply take_text(std::string_view text);
    page_server::reply take_command(std::string_view command);
    /// Asks the kernel's thread for a new snapshot, waits briefly, and returns the state as JSON.
    std::string fresh_state();

    observer& watched_;
    surroundings* around_;
    key_handler set_key_;
    /// Identifies this run, so that an open page can tell when a restart has replaced the run.
    const std::string run_id_ = std::to_string(wall_clock::clock::now().time_since_epoch().count());
    std::string html_;
    doorbell bell_;

    const std::atomic<bool>& frozen_;
    const std::size_t key_count_;
    wall_clock pace_;
    wall_clock::clock::time_point next_diagnosis_;
    bool holds_time_ = false; ///< True while this page has stopped simulated time.
    bool ended_ = false;
    std::atomic<bool> restart_requested_{false};

    std::mutex mutex_; ///< Guards the members below. It is never held during network I/O.
    std::condition_variable state_moved_;
    controls allowed_;
    /// The number of transactions that may still finish before the run pauses. It is 0 during a
    /// pause, and empty if no pause has been asked for.
    std::optional<unsigned> steps_left_;
    key_queue keys_;
    std::string typed_;
    /// The state that the page shows. The kernel's thread updates it on every change, because a
    /// platform may pause the kernel without warning.
    live_snapshot shown_;
    std::uint64_t published_ = 0; ///< Incremented by publish() and end(), to signal a new snapshot.
    /// The number of open pages that have not yet seen the end of the run.
    unsigned open_pages_ = 0;
    std::optional<wall_clock::clock::time_point> last_request_;

    std::unique_ptr<page_server> server_; ///< Declared last, so that its threads stop first.
};

} // namespace tm16sim
