#pragma once

#include "tests/support/files.hpp"

#include <string>

namespace test {

/// Returns the path of a firmware file in this build, such as "kitchen_timer.elf" or
/// "tests/counters.elf". Skips the test case if the firmware's cross-compiler is not installed.
inline std::string firmware(const std::string& name) {
    const bool for_tests = name.rfind("tests/", 0) == 0;
    std::string path = TM16XX_BINARY_DIR "/" + (for_tests ? name : "firmware/" + name);
    if (!std::filesystem::exists(path)) {
        skip(name + " was not built");
    }
    return path;
}

} // namespace test
