#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace tm16sim {

/// An error that the user can correct, such as a wrong command line, an unreadable input or an
/// unwritable output. It leads to exit status 2.
///
/// The message has the form "file:line: cause". A function that does not know the file or the line
/// throws only the cause. Its caller catches the error and throws it again with the location.
class user_error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;

    user_error(const std::string& file, const std::string& cause)
        : runtime_error{file + ": " + cause} {}

    user_error(const std::string& file, std::size_t line, const std::string& cause)
        : user_error{file + ":" + std::to_string(line), cause} {}
};

} // namespace tm16sim
