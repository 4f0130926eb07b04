#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace fuzz {

/// Processes one input. Each fuzzer defines this function. The only permitted way to reject an
/// input is to throw user_error.
void parse(std::string_view input);

inline void require(bool holds, const char* promise) {
    if (!holds) {
        throw std::logic_error{promise};
    }
}

/// Writes the input to a temporary file, for a parser that needs a file, and returns its path.
/// Every call uses the same file, which is removed at exit.
const std::string& scratch_file();

} // namespace fuzz
