// These benchmarks run a platform with and without a harness. The platform has no CPU model,
// because a CPU's cost would hide the harness's overhead.

#include "tests/benchmarks/bench.hpp"
#include "tests/benchmarks/scanners.hpp"
#include "tests/support/files.hpp"

#include <tm16xx/harness.hpp>

#include <cstdio>

namespace bench {
namespace {

constexpr int simulated_seconds = 600;

template <typename Bytes>
void send_frame(tm16xx::serial_device& panel, const Bytes& bytes) {
    sc_core::sc_time delay;
    panel.select(delay);
    for (const std::uint8_t byte : bytes) {
        panel.exchange(byte, delay);
    }
    panel.deselect(delay);
    sc_core::wait(delay);
}

// Writes the display and reads the keys 50 times a second. The text changes once a second.
void run_clock(tm16xx::serial_device& panel) {
    sc_core::sc_spawn([&panel] {
        std::array<std::uint8_t, 15> ram{0xC0};
        std::copy(seven_digits.begin(), seven_digits.end(), ram.begin() + 1);
        for (unsigned round = 1;; ++round) {
            send_frame(panel, std::array<std::uint8_t, 1>{0x40});
            send_frame(panel, ram);
            send_frame(panel, std::array<std::uint8_t, 1>{0x8F});
            send_frame(panel, std::array<std::uint8_t, 6>{0x42, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF});
            if (round % 50 == 0) {
                std::rotate(ram.begin() + 1, ram.begin() + 3, ram.end());
            }
            sc_core::wait(round * sc_core::sc_time{20, sc_core::SC_MS} - sc_core::sc_time_stamp());
        }
    });
    sc_core::sc_start(simulated_seconds + 0.01, sc_core::SC_SEC);
}

seconds platform_alone() {
    return cpu_time([] {
        tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
        run_clock(panel);
        require(panel.findings().empty() && panel.picture().text.find('7') != std::string::npos,
                "the digits arrive");
    });
}

seconds platform_with_harness() {
    const test::scratch_dir dir;
    require(std::freopen((dir / "summary.txt").c_str(), "w", stdout) != nullptr,
            "the summary has a file");
    const seconds cost = cpu_time([&] {
        tm16xx::harness harness{std::vector<std::string>{"--json", dir / "run.json"}};
        tm16xx::serial_device panel{"panel", harness.chip(), harness.settings()};
        harness.attach(panel);
        run_clock(panel);
        require(harness.finish() == 0, "the run is clean");
    });
    require(test::read_file(dir / "run.json").find("2345671") != std::string::npos,
            "the report has the texts");
    return cost;
}

const ratio harness_cost{"10 min of a platform: with --json / no harness",
                         {"harness/json", platform_with_harness},
                         {"harness/none", platform_alone},
                         at_most(1.2)};

} // namespace
} // namespace bench
