#pragma once

#include "tests/support/files.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <set>
#include <sstream>

namespace test {

/// Runs `tm16sim replay`, which must not refuse its input, and holds the reports of the run.
struct replay {
    explicit replay(const std::string& capture, std::vector<std::string> options = {}) {
        const scratch_dir dir;
        options.insert(options.begin(), {"replay", capture, "--json", "-", "--frames", dir / "f"});
        const outcome result = tm16sim(options);
        BOOST_TEST_REQUIRE(result.status <= 1, result.err);
        status = result.status;
        report = nlohmann::json::parse(result.out);
        std::istringstream lines{read_file(dir / "f")};
        for (std::string line; std::getline(lines, line);) {
            frames.push_back(nlohmann::json::parse(line));
        }
    }

    std::set<std::string> rules(const std::string& severity) const {
        std::set<std::string> names;
        for (const auto& found : report.at("findings")) {
            if (found["severity"] == severity) {
                names.insert(found["rule"].get<std::string>());
            }
        }
        return names;
    }

    bool notes(const std::string& part) const {
        return report.at("notes").dump().find(part) != std::string::npos;
    }

    int status = 0;
    nlohmann::json report;
    nlohmann::json frames = nlohmann::json::array();
};

} // namespace test
