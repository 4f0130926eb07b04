#pragma once

#include "tests/support/firmware_run.hpp"

#include <algorithm>

namespace test {

/// Runs one of the programs in firmware/ on the series "F0", "F1" or "F4". The board is an LED&KEY
/// module, unless the options name a chip.
inline firmware_run on_stm32(const std::string& series, const std::string& program,
                             const std::string& scenario, std::vector<std::string> options = {}) {
    options.insert(options.end(), {"--mcu", series == "F0"   ? "stm32f030c8"
                                            : series == "F1" ? "stm32f103c8"
                                                             : "stm32f407vg"});
    if (std::find(options.begin(), options.end(), "--chip") == options.end()) {
        options.insert(options.end(), {"--board", "led-and-key"});
    }
    return {"tests/" + program + '_' + series + ".elf", scenario, options};
}

template <typename Check>
void for_each_series(Check check) {
    for (const char* series : {"F0", "F1", "F4"}) {
        BOOST_TEST_CONTEXT("on the " << series) {
            check(std::string{series});
        }
    }
}

} // namespace test
