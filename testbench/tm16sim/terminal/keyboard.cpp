// Turns the characters that the user types in --live into presses of the board's keys.

#include "tm16sim/terminal/keyboard.hpp"

#include "harness/io/words.hpp"

#include <utility>

namespace tm16sim {
namespace {

/// Removes the escape sequences of cursor and function keys. The digits and letters in those
/// sequences would otherwise press keys of the board.
std::string without_escape_sequences(std::string_view typed) {
    std::string plain;
    for (std::size_t at = 0; at < typed.size(); ++at) {
        if (typed[at] != '\x1b') {
            plain += typed[at];
        } else if (++at < typed.size() && (typed[at] == '[' || typed[at] == 'O')) {
            do {
                ++at;
            } while (at < typed.size() && typed[at] < '@');
        }
    }
    return plain;
}

} // namespace

keyboard::keyboard(const tm16xx::board& board, key_handler set_key) : set_key_{std::move(set_key)} {
    for (std::size_t i = 0; i < board.keys.size() && i < key_characters.size(); ++i) {
        bindings_.push_back({key_characters[i], board.keys[i].name});
    }
}

void keyboard::type(std::string_view typed, tm16xx::picoseconds now) {
    for (const char character : lower_case(without_escape_sequences(typed))) {
        type(character, now);
    }
    for (binding& bound : bindings_) {
        if (bound.release <= now) {
            set(bound, false);
        }
    }
}

void keyboard::type(char character, tm16xx::picoseconds now) {
    constexpr char control_d = 4;
    quit_ = quit_ || character == 'q' || character == control_d;
    for (binding& bound : bindings_) {
        if (bound.character == character) {
            const bool held = bound.pressed && bound.release == tm16xx::never;
            set(bound, !held);
            bound.release = held || hold_next_ ? tm16xx::never : now + tap;
        }
    }
    hold_next_ = character == ' ' && !hold_next_;
}

void keyboard::set(binding& bound, bool pressed) {
    if (std::exchange(bound.pressed, pressed) != pressed) {
        set_key_(bound.key, pressed);
    }
}

} // namespace tm16sim
