#pragma once

#include <boost/test/unit_test.hpp>

#include <string_view>

namespace test {

/// Tests whether `text` contains `part`. On a failure, BOOST_TEST prints both strings.
inline boost::test_tools::assertion_result contains(std::string_view text, std::string_view part) {
    boost::test_tools::assertion_result result{text.find(part) != std::string_view::npos};
    result.message() << "looked for [" << part << "] in [" << text << "]";
    return result;
}

} // namespace test
