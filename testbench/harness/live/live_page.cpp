// The functions of live_page that run on the SystemC kernel's thread. The functions that run on the
// web server's threads are in live_requests.cpp.

#include "harness/live/live_page.hpp"

#include "harness/boards/module_row.hpp"
#include "harness/live/live_page_text.hpp"
#include "harness/live/ram_table.hpp"
#include "harness/views/page_data.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <sstream>
#include <thread>
#include <utility>

// page/live.d.ts declares the types of the JSON objects that this file sends to the page's script.

namespace tm16sim {

namespace {

using namespace std::chrono_literals;

constexpr std::size_t frames_shown = 12;
constexpr std::uint64_t uart_bytes_shown = 4096;
/// A page that sends no request for this long is assumed to be closed. An open page polls many
/// times a second, or about once a second in a background tab.
constexpr auto closed_page_timeout = 2s;
/// At the end of the run, an open page gets this long to fetch the final state.
constexpr auto final_state_timeout = 10s;

} // namespace

live_page::live_page(const sc_core::sc_module_name& name, std::unique_ptr<page_server> server,
                     observer& watched, surroundings* around, const heading& title,
                     key_handler set_key, const std::atomic<bool>& frozen)
    : sc_module{name}, watched_{watched}, around_{around}, set_key_{std::move(set_key)},
      frozen_{frozen}, key_count_{watched.device().wiring().keys.size()}, keys_{key_count_},
      server_{std::move(server)} {
    shown_.pressed.resize(key_count_);
    shown_.record.chip = title.chip;
    const tm16xx::board& board = watched.device().wiring();
    std::ostringstream page;
    write_page(page, live_page_text, board, watched.device().picture(),
               {{"run", run_id_},
                {"input", title.input},
                {"chip", title.chip},
                {"board", board.name},
                {"characters", key_characters},
                {"ram", ram_rows_json(watched.device())},
                {"canType", around != nullptr},
                {"keys", json_list(board.keys, [](const auto& key) { return key.name; })}});
    html_ = page.str();
    if (around != nullptr) {
        around->reserve_uart();
    }
    publish();

    TM16XX_HAS_PROCESS(live_page);
    SC_METHOD(keep_pace);
    SC_METHOD(on_doorbell);
    sensitive << bell_.rung;
    dont_initialize();
    SC_METHOD(take_snapshot);
    sensitive << watched.changed();
    dont_initialize();

    server_->start([this](const std::string& method, const std::string& path) {
        return answer(method, path);
    });
}

void live_page::allow(const controls& allowed) {
    const std::lock_guard lock{mutex_};
    allowed_ = allowed;
}

void live_page::add_frame(const tm16xx::frame& frame) {
    {
        const std::lock_guard lock{mutex_};
        ++shown_.frame_count;
        shown_.frames.emplace_front(frame, tm16xx::frame::max_bytes);
        if (shown_.frames.size() > frames_shown) {
            shown_.frames.pop_back();
        }
        if (steps_left_ > 0U) {
            --*steps_left_;
        }
    }
    apply_pause();
}

void live_page::add_key(const std::string& key, bool pressed) {
    const tm16xx::board& board = watched_.device().wiring();
    const std::lock_guard lock{mutex_};
    shown_.pressed[static_cast<std::size_t>(board.find_key(key) - board.keys.data())] = pressed;
}

void live_page::forbid_pause() {
    {
        const std::lock_guard lock{mutex_};
        allowed_.pause = false;
        steps_left_.reset();
    }
    apply_pause();
}

void live_page::end(const run_record& run) {
    forbid_pause();
    take_snapshot();
    ended_ = true;
    std::unique_lock lock{mutex_};
    shown_.set_record(run);
    shown_.ended = true;
    ++published_;
    state_moved_.notify_all();
    if (allowed_.outlast_run || restart_requested_) {
        return;
    }
    allowed_.restart = false;
    if (open_pages_ > 0 && last_request_) {
        state_moved_.wait_until(lock, *last_request_ + final_state_timeout,
                                [this] { return open_pages_ == 0; });
    }
    lock.unlock();
    server_.reset();
}

void live_page::pass_address_on() {
    if (server_) {
        server_->pass_address_on();
        server_.reset();
    }
}

void live_page::keep_pace() {
    if (!ended_) {
        std::this_thread::sleep_until(pace_.due(tm16xx::now()));
        play_input();
        diagnose_if_due();
        take_snapshot();
        next_trigger(tm16xx::to_sc_time(wall_clock::slice));
    }
}

void live_page::on_doorbell() {
    if (!ended_) {
        apply_pause();
        play_input();
        diagnose_if_due();
        publish();
    }
}

void live_page::apply_pause() {
    std::unique_lock lock{mutex_};
    const bool wanted = steps_left_ == 0U;
    lock.unlock();
    if (std::exchange(holds_time_, wanted) != wanted) {
        pace_.restart();
        freeze(wanted);
    }
}

// Calls so_far(), which diagnoses the run, if enough real time has passed or the run has just been
// paused. The diagnosis gets slower as the run's record grows, so the calls are spaced out to use
// at most a twentieth of the real time.
void live_page::diagnose_if_due() {
    const wall_clock::clock::time_point start = wall_clock::clock::now();
    const bool just_stopped = frozen_ && shown_.record.end != tm16xx::now();
    if (start < next_diagnosis_ && !just_stopped) {
        return;
    }
    run_record run = so_far();
    const wall_clock::clock::time_point finish = wall_clock::clock::now();
    next_diagnosis_ = finish + std::max<wall_clock::clock::duration>(250ms, 20 * (finish - start));
    const std::lock_guard lock{mutex_};
    shown_.set_record(std::move(run));
}

void live_page::play_input() {
    if (frozen_) {
        pace_.restart();
        return;
    }
    std::vector<std::pair<std::size_t, bool>> changes;
    {
        const std::lock_guard lock{mutex_};
        if (last_request_ && wall_clock::clock::now() - *last_request_ > closed_page_timeout) {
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
    if (ended_) {
        return;
    }
    // The calls below make the device process its queued traffic, which may call add_frame(). That
    // function locks `mutex_`, so the lock must not be held yet. While time is frozen, the page
    // shows the chip's exact picture. Otherwise it shows the observer's picture, which hides brief
    // flicker.
    tm16xx::picture picture = frozen_ ? watched_.device().picture() : watched_.picture();
    const std::vector<tm16xx::finding>& findings = watched_.device().findings();
    std::vector<device_state> modules;
    for (tm16xx::device* module : modules_of(watched_.device())) {
        modules.push_back(chip_type::state_of(*module));
    }
    const auto lights = tm16xx::lights_of(picture);

    const std::uint64_t uart_count = watched_.uart_count();
    const std::lock_guard lock{mutex_};
    shown_.time = tm16xx::now();
    if (std::any_of(lights.begin(), lights.end(), [](const auto& led) { return led.lit; })) {
        shown_.last_lit = shown_.time;
    }
    shown_.picture = std::move(picture);
    shown_.modules = std::move(modules);
    shown_.record.findings = findings;
    shown_.uart = watched_.uart_from(uart_count - std::min(uart_count, uart_bytes_shown));
    shown_.slow = pace_.slow();
}

} // namespace tm16sim
