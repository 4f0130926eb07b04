// The functions of live_page that answer HTTP requests. They run on the web server's threads, and
// never access the device.

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "harness/live/live_page.hpp"
#include "harness/views/page_data.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <chrono>
#include <vector>

namespace tm16sim {

page_server::reply live_page::answer(const std::string& method, const std::string& path) {
    const std::vector<std::string_view> parts = split(path, '/');
    if (method == "GET" && path.empty()) {
        return {200, "text/html", html_};
    }
    if (method == "GET" && path == "state") {
        return {200, "application/json", fresh_state()};
    }
    if (method == "POST" && parts.size() == 3 && parts[0] == "keys") {
        return take_key(parts[1], parts[2]);
    }
    if (method == "POST" && (path == "arrive" || path == "leave")) {
        const std::lock_guard lock{mutex_};
        open_pages_ = path == "arrive" ? open_pages_ + 1 : std::max(open_pages_, 1U) - 1;
        state_moved_.notify_all();
        return {200};
    }
    if (method == "POST" && parts.size() == 2 && parts[0] == "run") {
        return take_command(parts[1]);
    }
    if (constexpr std::string_view start = "type/:";
        method == "POST" && starts_with(path, start) && around_ != nullptr) {
        return take_text(std::string_view{path}.substr(start.size()));
    }
    return {};
}

page_server::reply live_page::take_text(std::string_view text) {
    const std::lock_guard lock{mutex_};
    if (typed_.size() + text.size() > max_typed_bytes) {
        return {429, "text/plain", "Too much typed text is waiting.\n"};
    }
    typed_ += text;
    bell_.ring();
    return {200};
}

page_server::reply live_page::take_key(std::string_view number, std::string_view action) {
    const auto key = parse_integer<std::size_t>(number);
    if (!key || *key >= key_count_ ||
        (action != "press" && action != "release" && action != "toggle")) {
        return {};
    }
    const std::lock_guard lock{mutex_};
    last_request_ = wall_clock::clock::now();
    if (!keys_.add(*key, action == "press"     ? key_queue::action::press
                         : action == "release" ? key_queue::action::release
                                               : key_queue::action::toggle)) {
        return {429, "text/plain", "Too many presses of this key are waiting.\n"};
    }
    bell_.ring();
    return {200};
}

page_server::reply live_page::take_command(std::string_view command) {
    const bool restart = command == "restart";
    if (!restart && command != "pause" && command != "step" && command != "resume") {
        return {};
    }
    const std::lock_guard lock{mutex_};
    if (!(restart ? allowed_.restart : allowed_.pause)) {
        return {409, "text/plain", "This command is not available in this run.\n"};
    }
    if (restart) {
        restart_requested_ = true;
    } else if (command == "resume") {
        steps_left_.reset();
    } else {
        steps_left_ = command == "step" ? steps_left_.value_or(0) + 1 : 0;
    }
    bell_.ring();
    return {200};
}

std::string live_page::fresh_state() {
    std::unique_lock lock{mutex_};
    last_request_ = wall_clock::clock::now();
    const std::uint64_t stale = published_;
    bell_.ring();
    const bool answered = state_moved_.wait_for(
        lock, std::chrono::milliseconds{100}, [&] { return shown_.ended || published_ != stale; });
    live_snapshot shown = shown_;
    nlohmann::json state{{"run", run_id_},
                         {"stepsLeft", steps_left_ ? nlohmann::json(*steps_left_) : nullptr},
                         {"canPause", allowed_.pause},
                         {"canRestart", allowed_.restart},
                         {"restarting", restart_requested()},
                         {"waiting", keys_.waiting()}};
    lock.unlock();

    // If the platform has returned from sc_start(), the kernel cannot take a new snapshot. The last
    // snapshot is then still correct, except for its simulated time. This thread can safely read
    // the kernel's time, because that time does not advance outside sc_start().
    const bool kernel_paused = !answered && sc_core::sc_get_status() != sc_core::SC_RUNNING;
    if (kernel_paused) {
        shown.time = tm16xx::now();
    }
    shown.paused = !shown.ended && (kernel_paused || frozen_);
    state.update(shown.to_json());
    return script_safe(state);
}

} // namespace tm16sim
