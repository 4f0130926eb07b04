#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tm16sim::stm32 {

/// The text console of a run. Every UART prints to the console, and one UART receives the text that
/// the user or a scenario types.
class console {
public:
    /// Called with each character that the user is to see.
    std::function<void(char)> show;

    /// `chosen` is the UART that --uart names, and it receives the typed text. If `chosen` is
    /// empty, the text goes to the UART whose receiver the firmware enables first.
    explicit console(std::optional<std::string> chosen) : chosen_{std::move(chosen)} {}

    /// Records that a UART's receiver is enabled. Returns true if that UART receives the typed
    /// text.
    bool offer_receiver(std::string_view uart);
    /// Records that a UART has received a typed byte.
    void count_typed() { has_typed_ = true; }

    /// Prints a character that a UART has sent. While the chosen UART is sending, text from the
    /// other UARTs is buffered, so that it cannot split a message that a scenario expects.
    void print(std::string_view uart, char character);
    /// Records that a UART has been idle for one character time. If it is the chosen UART, the
    /// buffered text is printed.
    void went_quiet(std::string_view uart);

    /// Returns a note for the user if the typed text may have been meant for another UART.
    std::optional<std::string> note() const;

private:
    std::optional<std::string> chosen_;
    /// The UARTs whose receivers have been enabled, in the order of enabling.
    std::vector<std::string> receivers_;
    std::string waiting_;
    bool chosen_is_sending_ = false;
    bool has_typed_ = false;
};

} // namespace tm16sim::stm32
