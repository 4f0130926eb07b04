#pragma once

#include "io/error.hpp"

#include <string>

namespace test {

/// The message of the user_error that `action` throws.
template <typename Action>
std::string refusal(Action action) {
    try {
        action();
    } catch (const tm16sim::user_error& error) {
        return error.what();
    }
    return "not refused";
}

} // namespace test
