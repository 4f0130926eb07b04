#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace tm16sim {

/// A wrong call, an unreadable input or an unwritable output: exit status 2.
class user_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    user_error(const std::string& file, const std::string& cause)
        : runtime_error{file + ": " + cause} {}

    user_error(const std::string& file, std::size_t line, const std::string& cause)
        : user_error{file + ":" + std::to_string(line), cause} {}
};

} // namespace tm16sim
