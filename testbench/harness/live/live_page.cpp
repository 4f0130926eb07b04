#include "harness/live/live_page.hpp"

#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"
#include "harness/live/live_page_text.hpp"
#include "harness/views/page_data.hpp"

#include <tm16xx/kernel.hpp>

#include <sstream>
#include <thread>
#include <utility>

// The objects below are described for the script in page/live.d.ts.

namespace tm16sim {

namespace {

using namespace std::chrono_literals;

constexpr std::size_t frames_shown = 12;
constexpr std::size_t max_typed_bytes = 4096;
constexpr std::uint64_t uart_bytes_shown = 4096;
/// A page asks many times a second, and about once a second from a tab that is out of sight.
constexpr auto silence_of_a_closed_page = 2s;

} // namespace

live_page::live_page(const sc_core::sc_module_name& name, std::unique_ptr<page_server> server,
                     observer& watched, surroundings* around, const heading& title,
                     key_handler set_key, const std::atomic<bool>& frozen)
    : sc_module{name}, watched_{watched}, around_{around}, set_key_{std::move(set_key)},
      frozen_{frozen}, key_count_{watched.device().wiring().keys.size()}, keys_{key_count_},
      server_{std::move(server)} {
    shown_.pressed.resize(key_count_);
    const tm16xx::board& board = watched.device().wiring();
    std::ostringstream page;
    write_page(page, live_page_text, board, watched.device().picture(),
               {{"input", title.input},
                {"chip", title.chip},
                {"board", board.name},
                {"canType", around != nullptr},
                {"keys", json_list(board.keys, [](const auto& key) { return key.name; })}});
    html_ = page.str();
    if (around != nullptr) {
        around->reserve_uart();
    }
    publish();

    TM16XX_HAS_PROCESS(live_page);
    SC_METHOD(keep_pace);
    SC_METHOD(attend);
    sensitive << bell_.rung;
    dont_initialize();
    SC_METHOD(take_snapshot);
    sensitive << watched.changed();
    dont_initialize();

    server_->start([this](const std::string& method, const std::string& path) {
        return answer(method, path);
    });
}

void live_page::add_frame(const tm16xx::frame& frame) {
    const std::lock_guard lock{mutex_};
    ++shown_.frame_count;
    shown_.frames.emplace_front(frame, tm16xx::frame::max_bytes);
    if (shown_.frames.size() > frames_shown) {
        shown_.frames.pop_back();
    }
}

void live_page::add_key(const std::string& key, bool pressed) {
    const tm16xx::board& board = watched_.device().wiring();
    const std::lock_guard lock{mutex_};
    shown_.pressed[static_cast<std::size_t>(board.find_key(key) - board.keys.data())] = pressed;
}

void live_page::end(const run_record& /*run*/) {
    ended_ = true;
    publish();
    std::unique_lock lock{mutex_};
    if (last_request_ && wall_clock::clock::now() - *last_request_ < 500ms) {
        state_moved_.wait_for(lock, 250ms, [this] { return fetched_ == published_; });
    }
    lock.unlock();
    server_.reset();
}

void live_page::keep_pace() {
    if (!ended_) {
        std::this_thread::sleep_until(pace_.due(tm16xx::now()));
        play_input();
        take_snapshot();
        next_trigger(tm16xx::to_sc_time(wall_clock::slice));
    }
}

void live_page::attend() {
    if (!ended_) {
        play_input();
        publish();
    }
}

void live_page::play_input() {
    if (frozen_) {
        pace_.restart();
        return;
    }
    std::vector<std::pair<std::size_t, bool>> changes;
    {
        const std::lock_guard lock{mutex_};
        if (last_request_ && wall_clock::clock::now() - *last_request_ > silence_of_a_closed_page) {
            keys_.browser_gone();
        }
        if (around_ != nullptr && around_->untyped() < max_typed_bytes) {
            around_->type(std::exchange(typed_, {}));
        }
        keys_.play(tm16xx::now(),
                   [&](std::size_t key, bool pressed) { changes.emplace_back(key, pressed); });
    }
    for (const auto& [key, pressed] : changes) {
        set_key_(watched_.device().wiring().keys[key].name, pressed);
    }
}

void live_page::publish() {
    take_snapshot();
    const std::lock_guard lock{mutex_};
    ++published_;
    state_moved_.notify_all();
}

void live_page::take_snapshot() {
    // These two calls let the device catch up, which may call add_frame(), so they need to be made
    // without the lock.
    tm16xx::picture picture = watched_.picture();
    const std::vector<tm16xx::finding>& findings = watched_.device().findings();

    const std::uint64_t uart_count = watched_.uart_count();
    const std::lock_guard lock{mutex_};
    shown_.time = tm16xx::now();
    shown_.picture = std::move(picture);
    shown_.findings = findings;
    shown_.uart = watched_.uart_from(uart_count - std::min(uart_count, uart_bytes_shown));
    shown_.slow = pace_.slow();
    shown_.ended = ended_;
}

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

std::string live_page::fresh_state() {
    std::unique_lock lock{mutex_};
    last_request_ = wall_clock::clock::now();
    const std::uint64_t stale = published_;
    bell_.ring();
    const bool answered = state_moved_.wait_for(lock, 100ms, [&] { return published_ != stale; });
    fetched_ = published_;
    snapshot shown = shown_;
    state_moved_.notify_all();
    lock.unlock();

    // A kernel that has returned from sc_start() cannot answer. Its time stands still, and is the
    // only thing that is newer than the snapshot.
    const bool kernel_paused = !answered && sc_core::sc_get_status() != sc_core::SC_RUNNING;
    if (kernel_paused) {
        shown.time = tm16xx::now();
    }
    const auto numbered = [&](const auto& frame) { return frame_json(--shown.frame_count, frame); };
    run_record record;
    record.findings = shown.findings;
    return script_safe({
        {"look", look_json(shown.time, run_history::look{shown.picture})},
        {"slow", shown.slow},
        {"paused", kernel_paused || frozen_},
        {"ended", shown.ended},
        {"pressed", shown.pressed},
        {"findings", diagnosis_json(record)["findings"]},
        {"frames", json_list(shown.frames, numbered)},
        {"uart", shown.uart},
    });
}

} // namespace tm16sim
