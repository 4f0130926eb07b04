#pragma once

#include "harness/reports/observer.hpp"
#include "harness/scenario/scenario.hpp"
#include "harness/scenario/surroundings.hpp"

namespace tm16sim {

/// Returns true if `picture` shows `text`. The comparison is made on segments, so characters with
/// the same shape match each other. Dark digits at the end are ignored.
bool shows_text(const tm16xx::picture& picture, std::string_view text);

/// Evaluates the conditions of `expect` steps against the current state of the run, which it gets
/// from an observer.
class judge {
public:
    judge(observer& watched, surroundings* around) : watched_{watched}, around_{around} {}

    /// Returns true if the condition holds now. If a `uart` condition holds, the UART's output is
    /// consumed up to the end of the matching text, so later expectations cannot match it again.
    bool holds(const condition& what);

    /// Returns the value that the condition expects, formatted for a message.
    static std::string expected(const condition& what);
    /// Returns the current value of whatever the condition checks, formatted for a message.
    std::string actual(const condition& what);

    /// Prepares for a new expectation. Call this function once per expectation, before holds().
    void begin() { uart_searched_ = uart_used_; }

private:
    bool test(const conditions::text& wanted);
    bool test(const conditions::dots& wanted);
    bool test(const conditions::keys& wanted);
    bool test(const conditions::ram& wanted);
    bool test(const conditions::led& wanted);
    bool test(const conditions::display& wanted);
    bool test(const conditions::duty& wanted);
    bool test(const conditions::brightness& wanted);
    bool test(const conditions::uart& wanted);
    bool test(const conditions::pin& wanted) {
        return around_->is_high(wanted.name) == wanted.high;
    }

    std::string found(const conditions::text& wanted);
    std::string found(const conditions::dots& wanted);
    std::string found(const conditions::keys& wanted);
    std::string found(const conditions::ram& wanted);
    std::string found(const conditions::led& wanted);
    std::string found(const conditions::display& wanted);
    std::string found(const conditions::duty& wanted);
    std::string found(const conditions::brightness& wanted);
    std::string found(const conditions::uart& wanted);
    std::string found(const conditions::pin& wanted) {
        return around_->is_high(wanted.name) ? "high" : "low";
    }

    bool is_lit(const std::string& led);
    double brightest_percent();

    observer& watched_;
    surroundings* around_;
    std::uint64_t uart_used_ = 0;     ///< The number of UART bytes that matches have consumed.
    std::uint64_t uart_searched_ = 0; ///< The offset at which the next search of the UART starts.
};

} // namespace tm16sim
