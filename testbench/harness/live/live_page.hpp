#pragma once

#include "harness/live/doorbell.hpp"
#include "harness/live/key_queue.hpp"
#include "harness/live/page_server.hpp"
#include "harness/live/wall_clock.hpp"
#include "harness/reports/observer.hpp"
#include "harness/scenario/surroundings.hpp"
#include "harness/views/run_history.hpp"

#include <atomic>
#include <condition_variable>
#include <mutex>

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

    /// Returns the record of the run up to now. Only the kernel's thread may call it.
    std::function<run_record()> so_far;
    /// Stops or releases simulated time for the Pause button. Only the kernel's thread may call it.
    std::function<void(bool)> freeze;

    /// While `frozen` is true, the page says that the run is paused, and clicks wait.
    live_page(const sc_core::sc_module_name& name, std::unique_ptr<page_server> server,
              observer& watched, surroundings* around, const heading& title, key_handler set_key,
              const std::atomic<bool>& frozen);

    void add_frame(const tm16xx::frame& frame);
    /// Whoever has moved it.
    void add_key(const std::string& key, bool pressed);

    /// Shows the last state to a browser that is watching, and stops serving.
    void end(const run_record& run);

private:
    /// What the page shows. The kernel's thread keeps it up to date on every change, because
    /// nothing announces that the platform is about to pause the kernel.
    struct snapshot {
        tm16xx::picoseconds time{};
        tm16xx::picture picture;
        std::vector<tm16xx::finding> findings;
        std::vector<bool> pressed;
        std::deque<run_history::brief_frame> frames; ///< The latest is the first.
        std::uint64_t frame_count = 0;
        std::string uart;
        bool slow = false;
        bool ended = false;
    };

    // On the kernel's thread
    void keep_pace();
    void attend();
    void play_input();
    void publish();
    void take_snapshot();

    // On the server's threads
    page_server::reply answer(const std::string& method, const std::string& path);
    page_server::reply take_key(std::string_view number, std::string_view action);
    page_server::reply take_text(std::string_view text);
    std::string fresh_state();

    observer& watched_;
    surroundings* around_;
    key_handler set_key_;
    std::string html_;
    doorbell bell_;

    const std::atomic<bool>& frozen_;
    const std::size_t key_count_;
    wall_clock pace_;
    bool ended_ = false;

    std::mutex mutex_; ///< For the members below. Nobody holds it while a socket is used.
    std::condition_variable state_moved_;
    key_queue keys_;
    std::string typed_;
    snapshot shown_;
    std::uint64_t published_ = 0; ///< How often the kernel has answered the doorbell.
    std::uint64_t fetched_ = 0;   ///< The latest of those that a browser has got.
    std::optional<wall_clock::clock::time_point> last_request_;

    std::unique_ptr<page_server> server_; ///< The last, so that it stops first.
};

} // namespace tm16sim
