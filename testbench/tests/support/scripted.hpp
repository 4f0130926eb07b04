#pragma once

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <nlohmann/json.hpp>

namespace test {

/// Runs `tm16sim script` in a scratch directory, and holds its --json report.
struct scripted : outcome {
    scratch_dir dir;
    nlohmann::json report;

    explicit scripted(std::string_view scenario, std::vector<std::string> options = {}) {
        options.insert(options.begin(), {"script", dir.write("test.scenario", scenario), "--json",
                                         dir / "report.json"});
        outcome::operator=(tm16sim(options));
        if (status < 2) {
            report = nlohmann::json::parse(read_file(dir / "report.json"));
        }
    }
};

inline const std::string tm16sim_path = TM16XX_BINARY_DIR "/bin/tm16sim";

/// These scenario steps fill a TM1628's display RAM so that it shows "12". They break no rule.
inline const std::string show_12 =
    "send 40\nsend C0 06 00 5B 00 00 00 00 00 00 00 00 00 00 00\nsend 8F\n";

} // namespace test
