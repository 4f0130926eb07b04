#pragma once

#include <tm16xx/time.hpp>

#include <functional>
#include <string_view>
#include <vector>

namespace tm16sim {

/// The characters that press a board's keys, in the keys' order. The terminal keeps q for quitting.
inline constexpr std::string_view key_characters = "1234567890abcdefghijklmnoprstuvwxyz";

/// The keys as a browser works them. However fast the clicks come, and however slow the simulation
/// is, each press and each release lasts long enough in simulated time to be seen.
class key_queue {
public:
    /// Long enough for the chip's scan and for a firmware's debouncing.
    static constexpr std::chrono::milliseconds shortest{120};
    static constexpr unsigned max_presses = 8; ///< That wait, for each key.

    enum class action {
        press,
        release,
        toggle, ///< A press that outlasts the browser, or the release of any press.
    };

    explicit key_queue(std::size_t keys) : keys_(keys) {}

    /// False if there is no such key, or too many of its presses wait. A release is always taken.
    bool add(std::size_t key, action what);
    /// Releases the keys that a finger was on.
    void browser_gone();

    /// Returns for each key whether a press or a release of it has not been played yet.
    std::vector<bool> waiting() const;

    /// Makes the changes that are due.
    void play(tm16xx::picoseconds now, const std::function<void(std::size_t, bool)>& set_key);

private:
    struct key_state {
        bool pressed = false;
        unsigned changes_waiting = 0;
        bool latched = false;
        tm16xx::picoseconds steady_until{};

        bool pressed_in_the_end() const { return pressed != (changes_waiting % 2 != 0); }
    };

    std::vector<key_state> keys_;
};

} // namespace tm16sim
