#include "tm16sim/stm32/console.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim::stm32 {

bool console::offer_receiver(std::string_view uart) {
    if (std::find(receivers_.begin(), receivers_.end(), uart) == receivers_.end()) {
        receivers_.emplace_back(uart);
    }
    return uart == (chosen_ ? *chosen_ : receivers_.front());
}

void console::print(std::string_view uart, char character) {
    constexpr std::size_t most_waiting = 256;
    if (chosen_is_sending_ && uart != chosen_) {
        waiting_ += character;
        return;
    }
    chosen_is_sending_ = uart == chosen_;
    show(character);
    // Limit the buffer, so that a UART that never pauses cannot hold back the other UARTs forever.
    if (character == '\n' || waiting_.size() >= most_waiting) {
        went_quiet(uart);
    }
}

void console::went_quiet(std::string_view uart) {
    if (uart == chosen_) {
        chosen_is_sending_ = false;
        for (const char character : std::exchange(waiting_, {})) {
            show(character);
        }
    }
}

std::optional<std::string> console::note() const {
    if (chosen_ && !receivers_.empty() &&
        std::find(receivers_.begin(), receivers_.end(), *chosen_) == receivers_.end()) {
        return fmt::format("--uart names {}, but the firmware receives only on {}.", *chosen_,
                           fmt::join(receivers_, " and "));
    }
    if (!chosen_ && has_typed_ && receivers_.size() > 1) {
        return fmt::format("The typed text went to {}, whose receiver was turned on first. To type "
                           "into another UART, name that UART, as in --uart {}.",
                           receivers_[0], receivers_[1]);
    }
    return std::nullopt;
}

} // namespace tm16sim::stm32
