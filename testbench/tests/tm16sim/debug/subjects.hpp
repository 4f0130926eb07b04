#pragma once

#include "tests/support/checks.hpp"
#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"

#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <ostream>
#include <regex>
#include <string>
#include <vector>

namespace test {

inline std::vector<std::string> joined(std::vector<std::string> first,
                                       const std::vector<std::string>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

/// A CPU that runs firmware/counter.c.
struct subject {
    std::string name;
    std::vector<std::string> options;
    std::string gdb;
    std::string handler; ///< The name of the tick's handler.

    std::string file(const std::string& build) const {
        return firmware("tests/debug_" + name + '_' + build + ".elf");
    }

    std::vector<std::string> command(const std::string& firmware,
                                     const std::vector<std::string>& more) const {
        return joined(joined({TM16XX_BINARY_DIR "/bin/tm16sim", "run", firmware}, options), more);
    }

    friend std::ostream& operator<<(std::ostream& out, const subject& cpu) {
        return out << cpu.name;
    }
};

inline const subject rv32{"rv32", {}, "gdb-multiarch", "on_tick"};
inline const subject m0{"F0", {"--mcu", "stm32f030c8"}, "gdb-multiarch", "systick_handler"};
inline const subject m3{"F1", {"--mcu", "stm32f103c8"}, "gdb-multiarch", "systick_handler"};
inline const subject m4{"F4", {"--mcu", "stm32f407vg"}, "gdb-multiarch", "systick_handler"};
inline const subject avr{"avr", {"--pins", "stb=PB2,clk=PB5,dio=PB3"}, "avr-gdb", "__vector_16"};

inline const std::vector<subject> three_cpus{rv32, m3, avr};
inline const std::vector<subject> all_cores{rv32, m0, m3, m4, avr};

/// Returns the place of a marked line, such as "counter.c:21" for the mark "edge". If several lines
/// have the mark, it returns the first one, or the last one if `last` is true.
inline std::string line(const std::string& mark, const std::string& file = "counter.c",
                        bool last = false) {
    const std::string source =
        read_file(TM16XX_SOURCE_DIR "/testbench/tests/tm16sim/debug/firmware/" + file);
    const std::string comment = "// [" + mark + ']';
    const std::size_t at = last ? source.rfind(comment) : source.find(comment);
    BOOST_TEST_REQUIRE(at != std::string::npos, "no line is marked " << mark);
    return file + ':' + std::to_string(1 + std::count(source.data(), source.data() + at, '\n'));
}

/// Checks that the text matches these regular expressions, in this order.
inline boost::test_tools::assertion_result has_in_order(const std::string& text,
                                                        const std::vector<std::string>& patterns) {
    auto from = text.begin();
    for (const std::string& pattern : patterns) {
        std::smatch match;
        if (!std::regex_search(from, text.end(), match, std::regex{pattern})) {
            boost::test_tools::assertion_result missing{false};
            missing.message() << "looked in vain for [" << pattern << "] in [" << text << ']';
            return missing;
        }
        from = match[0].second;
    }
    return true;
}

/// Starts `tm16sim run --gdb`, and waits until it is listening.
class debugged_run {
public:
    debugged_run(const subject& cpu, const std::string& firmware,
                 const std::vector<std::string>& options = {})
        : simulator{cpu.command(firmware, joined({"--gdb", "--json", dir_ / "report"}, options))} {
        std::smatch match;
        std::string errors;
        BOOST_TEST_REQUIRE(eventually([&] {
            errors = simulator.errors_so_far();
            return std::regex_search(errors, match, std::regex{R"(GDB on (127\.0\.0\.1:(\d+))\n)"});
        }));
        address = match[1];
        port = std::stoi(match[2]);
    }

    /// Waits for the run to end, and returns its JSON report.
    nlohmann::json report() {
        ending = simulator.wait();
        return nlohmann::json::parse(read_file(dir_ / "report"));
    }

private:
    scratch_dir dir_;

public:
    process simulator;
    std::string address;
    int port = 0;
    outcome ending;
};

} // namespace test
