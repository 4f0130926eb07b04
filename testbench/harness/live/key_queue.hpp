#pragma once

#include <tm16xx/time.hpp>

#include <functional>
#include <string_view>
#include <vector>

namespace tm16sim {

/// The keyboard characters that press a board's keys, in the order of the keys. The letter q is
/// missing because typing q ends a run with --live.
inline constexpr std::string_view key_characters = "1234567890abcdefghijklmnoprstuvwxyz";

/// Queues the key presses and releases that come from the live page. Each press and each release
/// lasts for at least `shortest` in simulated time, even if the user clicks quickly or the
/// simulation runs slowly.
class key_queue {
public:
    /// The minimum time between two changes of a key. It is long enough for the chip's key scan and
    /// for typical debouncing in firmware.
    static constexpr std::chrono::milliseconds shortest{120};
    /// The most presses that can be pending for one key.
    static constexpr unsigned max_presses = 8;

    enum class action {
        press,
        release,
        /// Releases the key if it is down. Otherwise it presses the key, and browser_gone() does
        /// not undo that press.
        toggle,
    };

    explicit key_queue(std::size_t keys) : keys_(keys) {}

    /// Queues an action. Returns false if the key does not exist, or if too many presses are
    /// pending. A release of an existing key is always accepted.
    bool add(std::size_t key, action what);
    /// Queues a release of every key, except for the keys that were pressed with action::toggle.
    void browser_gone();

    /// Returns a flag for each key, which is true if a press or release is still pending.
    std::vector<bool> waiting() const;

    /// Calls `set_key` for each pending change that is due at `now`.
    void play(tm16xx::picoseconds now, const std::function<void(std::size_t, bool)>& set_key);

private:
    struct key_state {
        bool pressed = false;
        unsigned changes_waiting = 0;
        bool latched = false;               ///< True if action::toggle pressed the key.
        tm16xx::picoseconds steady_until{}; ///< The key must not change before this time.

        /// Returns the state that the key will have after all pending changes.
        bool pressed_after_pending() const { return pressed != (changes_waiting % 2 != 0); }
    };

    std::vector<key_state> keys_;
};

} // namespace tm16sim
