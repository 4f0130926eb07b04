#pragma once

#include "tests/support/process.hpp"

#include <nlohmann/json_fwd.hpp>

#include <optional>

namespace test {

/// Headless Chromium with a fresh profile in `dir`, and none of its own traffic.
std::vector<std::string> chromium_command(const scratch_dir& dir);

/// The address that a run with --serve prints.
std::string live_address(const process& run);

/// Chromium on one page, worked through its DevTools protocol. Skips the test case if it is not
/// installed.
class browser {
public:
    explicit browser(const std::string& address);
    browser(const browser&) = delete;
    browser& operator=(const browser&) = delete;
    ~browser();

    /// The value of a JavaScript expression, as text.
    std::string evaluate(const std::string& expression);
    /// Whether the element's text comes to have `part` in it.
    bool comes_to_show(const std::string& selector, const std::string& part);
    /// The segments of a digit as they are drawn, with a in bit 0.
    unsigned drawn_digit(unsigned digit);

    /// The mouse goes down on the button or the key that has this label.
    void push(const std::string& label, bool with_shift = false);
    void let_go();
    void click(const std::string& label);
    /// A key of the keyboard goes down or up.
    void type(char character, bool down);
    /// Turns the wheel over the middle of an element. A positive distance is towards the user.
    void turn_wheel(const std::string& selector, int distance);
    /// Makes the window as wide as a phone's.
    void use_phone();

private:
    nlohmann::json call(const std::string& method, const nlohmann::json& parameters);
    /// Puts the mouse over the middle of the element that a JavaScript expression gives.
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
