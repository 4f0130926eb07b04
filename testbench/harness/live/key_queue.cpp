// Queues the key clicks from the live page, and plays them in simulated time.

#include "harness/live/key_queue.hpp"

namespace tm16sim {

bool key_queue::add(std::size_t key, action what) {
    if (key >= keys_.size()) {
        return false;
    }
    key_state& state = keys_[key];
    const bool wanted =
        what == action::toggle ? !state.pressed_after_pending() : what == action::press;
    if (wanted != state.pressed_after_pending()) {
        if (wanted && state.changes_waiting >= 2 * max_presses) {
            return false;
        }
        ++state.changes_waiting;
    }
    state.latched = wanted && what == action::toggle;
    return true;
}

void key_queue::browser_gone() {
    for (std::size_t key = 0; key < keys_.size(); ++key) {
        if (!keys_[key].latched) {
            add(key, action::release);
        }
    }
}

std::vector<bool> key_queue::waiting() const {
    std::vector<bool> flags;
    flags.reserve(keys_.size());
    for (const key_state& state : keys_) {
        flags.push_back(state.changes_waiting > 0);
    }
    return flags;
}

void key_queue::play(tm16xx::picoseconds now,
                     const std::function<void(std::size_t, bool)>& set_key) {
    for (std::size_t key = 0; key < keys_.size(); ++key) {
        key_state& state = keys_[key];
        if (state.changes_waiting > 0 && now >= state.steady_until) {
            --state.changes_waiting;
            state.pressed = !state.pressed;
            state.steady_until = now + shortest;
            set_key(key, state.pressed);
        }
    }
}

} // namespace tm16sim
