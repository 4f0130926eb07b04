#pragma once

#include "tests/support/checks.hpp"
#include "tests/support/files.hpp"

#include <nlohmann/json.hpp>
#include <tm16xx/harness.hpp>

namespace test {

/// A harness that plays `scenario` and writes its reports to a scratch directory.
struct reported_run {
    scratch_dir dir;
    tm16xx::harness harness;

    explicit reported_run(std::string_view scenario, std::vector<std::string> options = {})
        : harness{with_files(scenario, std::move(options))} {}

    nlohmann::json report() const { return nlohmann::json::parse(read_file(dir / "report.json")); }

private:
    std::vector<std::string> with_files(std::string_view scenario,
                                        std::vector<std::string> options) const {
        options.insert(options.end(),
                       {"--scenario", dir.write("test.scenario", scenario), "--json",
                        dir / "report.json", "--html", dir / "run.html", "--vcd", dir / "run.vcd"});
        return options;
    }
};

/// A scratch directory in which to run ending_platform.cpp. It becomes the current directory.
struct platform_folder {
    scratch_dir dir;

    platform_folder() { std::filesystem::current_path(dir / "."); }

    std::vector<std::string> command(const std::string& ending, std::string_view scenario,
                                     std::vector<std::string> options = {}) const {
        options.insert(options.begin(),
                       {std::string{TM16XX_BINARY_DIR} + "/tests/ending_platform", ending,
                        "--scenario", dir.write("test.scenario", scenario), "--json", "r.json"});
        return options;
    }

    static nlohmann::json report() { return nlohmann::json::parse(read_file("r.json")); }
};

/// Sends one transaction, and returns the last byte that was on DIO.
inline std::uint8_t send(tm16xx::serial_device& panel, const std::vector<std::uint8_t>& frame,
                         sc_core::sc_time& delay) {
    std::uint8_t last = 0;
    panel.select(delay);
    for (const std::uint8_t byte : frame) {
        last = panel.exchange(byte, delay);
    }
    panel.deselect(delay);
    return last;
}

/// Starts a thread that imitates firmware. The thread shows "2" while the first key byte is not
/// zero, and "1" otherwise. It runs ahead of the kernel by up to `quantum_ms`.
inline void follow_key(tm16xx::serial_device& panel, double quantum_ms = 0) {
    sc_core::sc_spawn([&panel, quantum_ms] {
        for (sc_core::sc_time delay;;) {
            std::vector<std::uint8_t> ram(1 + panel.descriptor().ram_bytes());
            ram[0] = 0xC0;
            ram[1] = send(panel, {0x42, 0xFF}, delay) != 0 ? 0x5B : 0x06;
            send(panel, ram, delay);
            send(panel, {0x8F}, delay);
            delay += sc_core::sc_time{5, sc_core::SC_MS};
            if (delay >= sc_core::sc_time{quantum_ms, sc_core::SC_MS}) {
                sc_core::wait(std::exchange(delay, {}));
            }
        }
    });
}

inline constexpr std::string_view key_scenario =
    "expect text \"1\" within 20ms\npress K1/KS1\nexpect text \"2\" within 100ms\n"
    "release K1/KS1\nexpect text \"1\" within 100ms";

} // namespace test
