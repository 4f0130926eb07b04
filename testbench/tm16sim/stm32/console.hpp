#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tm16sim::stm32 {

/// The one text console of a run. Every UART prints to it, and one of them gets what is typed.
class console {
public:
    /// Called with each character that the user is to see.
    std::function<void(char)> show;

    /// `chosen` is the UART that --uart names. Without it, the first receiver that is turned on
    /// gets the typed text.
    explicit console(std::optional<std::string> chosen) : chosen_{std::move(chosen)} {}

    /// Tells that a UART's receiver is on. Returns true if that UART gets the typed text.
    bool offer_receiver(std::string_view uart);
    /// Tells that a typed byte has been received.
    void count_typed() { has_typed_ = true; }

    /// While the chosen UART is sending, the others' text waits, so that it cannot break up a
    /// message which a scenario expects.
    void print(std::string_view uart, char character);
    /// Tells that a UART has sent nothing for the time of a frame.
    void went_quiet(std::string_view uart);

    /// Returns a note if the typed text could have been meant for another UART.
    std::optional<std::string> note() const;

private:
    std::optional<std::string> chosen_;
    std::vector<std::string> receivers_; ///< In the order in which they were turned on.
    std::string waiting_;
    bool chosen_is_sending_ = false;
    bool has_typed_ = false;
};

} // namespace tm16sim::stm32
