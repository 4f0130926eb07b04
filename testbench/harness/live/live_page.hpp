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

/// The panel in a browser, with keys to click. It keeps the simulation to the wall clock. Only the
/// kernel's thread touches the device, and it never waits for a browser.
class live_page : public sc_core::sc_module {
public:
    using key_handler = std::function<void(const std::string& key, bool pressed)>;

    struct heading {
        std::string input;
        std::string chip;
    };

    /// What the owner of the run lets the page do.
    struct controls {
        bool pause = true;
        bool restart = false;     ///< The owner watches restart_requested().
        bool outlast_run = false; ///< The page is served after end(), until it is destroyed.
    };

    /// Returns the record of the run up to now. Only the kernel's thread may call it.
    std::function<run_record()> so_far;
    /// Stops or releases simulated time for the Pause button. Only the kernel's thread may call it.
    std::function<void(bool)> freeze;

    /// While `frozen` is true, the page says that the run is paused, and clicks wait.
    live_page(const sc_core::sc_module_name& name, std::unique_ptr<page_server> server,
              observer& watched, surroundings* around, const heading& title, key_handler set_key,
              const std::atomic<bool>& frozen);

    void allow(const controls& allowed);

    void add_frame(const tm16xx::frame& frame);
    /// Whoever has moved it.
    void add_key(const std::string& key, bool pressed);

    /// Ends a pause that the page has asked for, and takes no more. Call it before waiting for the
    /// kernel to run out of delta cycles.
    void forbid_pause();
    /// Shows the last state to a browser that is watching. Unless the page outlasts the run or is
    /// to restart it, it then stops serving.
    void end(const run_record& run);

    bool restart_requested() const { return restart_requested_; }
    /// Stops serving, and leaves the address to the program that this process executes next.
    void bequeath_address();

private:
    static constexpr std::size_t max_typed_bytes = 4096;

    // On the kernel's thread
    void keep_pace();
    void attend();
    void play_input();
    void apply_pause();
    void publish();
    void take_snapshot();
    void diagnose_if_due();

    // On the server's threads
    page_server::reply answer(const std::string& method, const std::string& path);
    page_server::reply take_key(std::string_view number, std::string_view action);
    page_server::reply take_text(std::string_view text);
    page_server::reply take_command(std::string_view command);
    std::string fresh_state();

    observer& watched_;
    surroundings* around_;
    key_handler set_key_;
    /// Tells this run from the next one at the same address.
    const std::string run_id_ = std::to_string(wall_clock::clock::now().time_since_epoch().count());
    std::string html_;
    doorbell bell_;

    const std::atomic<bool>& frozen_;
    const std::size_t key_count_;
    wall_clock pace_;
    wall_clock::clock::time_point next_diagnosis_;
    bool holds_time_ = false;
    bool ended_ = false;
    std::atomic<bool> restart_requested_{false};

    std::mutex mutex_; ///< For the members below. Nobody holds it while a socket is used.
    std::condition_variable state_moved_;
    controls allowed_;
    /// How many more transactions may pass before the run pauses. It is empty for a free run.
    std::optional<unsigned> steps_left_;
    key_queue keys_;
    std::string typed_;
    /// The kernel's thread updates this on every change, because nothing announces that the
    /// platform is about to pause the kernel.
    live_snapshot shown_;
    std::uint64_t published_ = 0; ///< How often the kernel has answered the doorbell.
    unsigned open_pages_ = 0;     ///< Those that have not yet seen the end of the run.
    std::optional<wall_clock::clock::time_point> last_request_;

    std::unique_ptr<page_server> server_; ///< The last, so that it stops first.
};

} // namespace tm16sim
