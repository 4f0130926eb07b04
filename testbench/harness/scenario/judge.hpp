#pragma once

#include "harness/reports/observer.hpp"
#include "harness/scenario/scenario.hpp"
#include "harness/scenario/surroundings.hpp"

namespace tm16sim {

/// Whether a picture shows `text`, by its segments. Trailing dark digits don't count.
bool shows_text(const tm16xx::picture& picture, std::string_view text);

/// Compares conditions with what an observer has seen.
class judge {
public:
    judge(observer& watched, surroundings* around) : watched_{watched}, around_{around} {}

    /// UART text that matches is used up, along with all that came before it.
    bool holds(const condition& what);

    /// The two sides in words, for a message.
    static std::string expected(const condition& what);
    std::string actual(const condition& what);

    /// Call it before an expectation is first judged.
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
    std::uint64_t uart_used_ = 0;
    std::uint64_t uart_searched_ = 0; // No match begins before this byte.
};

} // namespace tm16sim
