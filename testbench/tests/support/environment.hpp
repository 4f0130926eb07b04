#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

namespace test {

/// The number in an environment variable, such as a seed.
inline std::uint32_t from_environment(const char* name, std::uint32_t otherwise) {
    const char* text = std::getenv(name);
    return text != nullptr ? static_cast<std::uint32_t>(std::stoul(text)) : otherwise;
}

} // namespace test
