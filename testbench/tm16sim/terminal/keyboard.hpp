#pragma once

#include "harness/live/key_queue.hpp"

#include <tm16xx/board.hpp>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// Works a board's keys from typed characters. A terminal does not tell when a key is let go, so a
/// character taps its key, and a space before it holds the key until it is typed again.
class keyboard {
public:
    using key_handler = std::function<void(const std::string& key, bool pressed)>;

    static constexpr std::chrono::milliseconds tap = key_queue::shortest;

    struct binding {
        char character = 0;
        std::string key;
        bool pressed = false;
        tm16xx::picoseconds release = tm16xx::never;
    };

    keyboard(const tm16xx::board& board, key_handler set_key);

    /// Acts on what was typed, which may be nothing, and ends the taps that are over.
    void type(std::string_view typed, tm16xx::picoseconds now);

    const std::vector<binding>& bindings() const { return bindings_; }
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
