#pragma once

#include "io/error.hpp"

#include <boost/test/unit_test.hpp>

#include <string>

namespace test {

/// For BOOST_TEST: whether `action` throws a user_error whose message holds `part`.
template <typename Action>
boost::test_tools::assertion_result refuses(const std::string& part, Action action) {
    std::string message = "nothing was refused";
    bool found = false;
    try {
        action();
    } catch (const tm16sim::user_error& error) {
        message = error.what();
        found = message.find(part) != std::string::npos;
    }
    boost::test_tools::assertion_result result{found};
    result.message() << "expected <" << part << ">, but got <" << message << '>';
    return result;
}

} // namespace test
