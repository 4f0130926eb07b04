#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace test {

/// Returns the number in an environment variable, or `otherwise` if the variable is not set.
inline std::uint32_t from_environment(const char* name, std::uint32_t otherwise) {
    const char* text = std::getenv(name);
    return text != nullptr ? static_cast<std::uint32_t>(std::stoul(text)) : otherwise;
}

} // namespace test
