#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace fuzz {

/// What each target defines. It may refuse the input with a user_error, and in no other way.
void parse(std::string_view input);

inline void require(bool holds, const char* promise) {
    if (!holds) {
        throw std::logic_error{promise};
    }
}

/// The same path on each call, for a parser that wants a file. It is removed at exit.
const std::string& scratch_file();

} // namespace fuzz
