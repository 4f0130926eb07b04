#pragma once

#include "harness/live/key_queue.hpp"

#include <tm16xx/board.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Presses a board's keys when the user types characters. A terminal does not report key releases,
/// so a character presses its key for the fixed time `tap`. If the user types a space first, the
/// key stays down until its character is typed again.
class keyboard {
public:
    using key_handler = std::function<void(const std::string& key, bool pressed)>;

    static constexpr std::chrono::milliseconds tap = key_queue::shortest;

    /// A character, and the state of the board key that the character presses.
    struct binding {
        char character = 0;
        std::string key;
        bool pressed = false;
        /// When the key will be released automatically.
        tm16xx::picoseconds release = tm16xx::never;
    };

    keyboard(const tm16xx::board& board, key_handler set_key);

    /// Handles the typed characters, if there are any, and releases the keys that have been down
    /// for `tap`. Keys that the user has chosen to hold stay down.
    void type(std::string_view typed, tm16xx::picoseconds now);

    const std::vector<binding>& bindings() const { return bindings_; }
    /// Returns true if the user has typed a space, so that the next key will stay down.
    bool holds_next() const { return hold_next_; }
    bool wants_to_quit() const { return quit_; }

private:
    void type(char character, tm16xx::picoseconds now);
    void set(binding& bound, bool pressed);

    key_handler set_key_;
    std::vector<binding> bindings_;
    bool hold_next_ = false;
    bool quit_ = false;
};

} // namespace tm16sim
