#pragma once

#include "tests/support/process.hpp"

#include <nlohmann/json_fwd.hpp>

#include <optional>

namespace test {

/// Returns the command for a headless Chromium with a fresh profile in `dir`. The command turns off
/// Chromium's background network traffic.
std::vector<std::string> chromium_command(const scratch_dir& dir);

/// Returns the URL that a run with --serve prints.
std::string live_address(const process& run);

/// Opens one page in Chromium, and controls it through the DevTools protocol. Skips the test case
/// if Chromium is not installed.
class browser {
public:
    explicit browser(const std::string& address);
    browser(const browser&) = delete;
    browser& operator=(const browser&) = delete;
    ~browser();

    /// Evaluates a JavaScript expression, and returns its value as text.
    std::string evaluate(const std::string& expression);
    /// Waits until the element's text contains `part`. Returns false on a timeout.
    bool comes_to_show(const std::string& selector, const std::string& part);
    /// Returns the segments of a digit that the page draws as lit, with segment a in bit 0.
    unsigned drawn_digit(unsigned digit);

    /// Presses the mouse button on the page's button or key that has this label.
    void push(const std::string& label, bool with_shift = false);
    void let_go();
    void click(const std::string& label);
    /// Presses or releases a key of the keyboard.
    void type(char character, bool down);
    /// Turns the wheel over the middle of an element. A positive distance is towards the user.
    void turn_wheel(const std::string& selector, int distance);
    /// Makes the window as wide as a phone's.
    void use_phone();

private:
    nlohmann::json call(const std::string& method, const nlohmann::json& parameters);
    /// Moves the mouse to the middle of the element that a JavaScript expression returns.
    void aim_at(const std::string& element);
    void mouse(const char* type, bool with_shift);

    scratch_dir profile_;
    int channel_ = -1;
    std::optional<process> chromium_;
    std::string tab_;
    int calls_ = 0;
    double x_ = 0;
    double y_ = 0;
};

} // namespace test
