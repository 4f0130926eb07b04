#pragma once

#include "harness/io/error.hpp"
#include "tests/support/checks.hpp"

#include <string>

namespace test {

/// Calls `action`, and returns the message of the user_error that it throws.
template <typename Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const tm16sim::user_error& error) {
        return error.what();
    }
    return "not refused";
}

/// Tests whether `action` throws a user_error whose message contains `part`. Use it in BOOST_TEST.
template <typename Action>
boost::test_tools::assertion_result refuses(std::string_view part, Action action) {
    return contains(refusal(action), part);
}

} // namespace test
