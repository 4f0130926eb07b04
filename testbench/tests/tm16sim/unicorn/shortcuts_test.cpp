// Runs the same firmware with the shortcuts on and off, and compares the results. A quantum of zero
// turns them off, because the CPU then synchronises with the kernel at every instruction. The
// environment variables TM16XX_SEED and TM16XX_SEEDS set the first seed and the number of seeds.

#include "tests/support/environment.hpp"
#include "tests/tm16sim/rv32/platform.hpp"
#include "tests/tm16sim/stm32/bare_mcu.hpp"

#include <boost/test/unit_test.hpp>

#include <sys/wait.h>
#include <unistd.h>

#include <cstring>
#include <fstream>
#include <iterator>

namespace {

using namespace std::chrono_literals;
using tm16sim::architecture;
using tm16sim::firmware_image;
using tm16xx::picoseconds;

/// Runs a CPU for 20 ms, writes two numbers for each firmware output, and returns the shortcuts
/// taken.
using machine =
    std::function<tm16sim::shortcuts::record(firmware_image, picoseconds quantum, std::ostream&)>;

firmware_image seeded(const std::string& name, architecture kind, std::uint32_t seed) {
    constexpr std::array<std::uint8_t, 4> mark{0xED, 0x5E, 0xED, 0x5E};
    firmware_image image = load_firmware(test::firmware("tests/" + name + ".elf"), kind);
    unsigned marks = 0;
    for (auto& [address, bytes] : image.segments) {
        if (const auto found = std::search(bytes.begin(), bytes.end(), mark.begin(), mark.end());
            found != bytes.end()) {
            std::memcpy(&*found, &seed, sizeof seed);
            ++marks;
        }
    }
    BOOST_REQUIRE(marks == 1);
    return image;
}

tm16sim::shortcuts::record rv32(firmware_image image, picoseconds quantum, std::ostream& log) {
    test::platform board{"board", std::move(image), test::at_quantum(quantum)};
    board.soc.on_uart = [&](char value) { log << tm16xx::now().count() << ' ' << +value << '\n'; };
    board.soc.on_crash = [](const std::string& cause) { throw std::runtime_error{cause}; };
    sc_core::sc_start(20, sc_core::SC_MS);
    return board.soc.core().shortcuts_taken();
}

machine stm32(const std::string& part) {
    return [part](firmware_image image, picoseconds quantum, std::ostream& log) {
        test::bare_mcu board{"board", std::move(image), part, quantum};
        board.mcu.pads().on_wired_change = [&] {
            log << tm16xx::now().count() << ' ' << board.mcu.clock().take_slack().count() << '\n';
        };
        sc_core::sc_start(20, sc_core::SC_MS);
        return board.mcu.core().shortcuts_taken();
    };
}

struct outcome {
    std::vector<std::int64_t> outputs;
    std::int64_t waited = 0;
    std::int64_t counted = 0;
    std::int64_t by_blocks = 0;
};

// Each CPU needs its own process. In a shared kernel, each CPU's events would end the other CPU's
// shortcuts.
outcome in_own_process(const machine& run, const firmware_image& image, picoseconds quantum) {
    const test::scratch_dir dir;
    const pid_t child = fork();
    if (child == 0) {
        try {
            std::ofstream log{dir / "log"};
            const auto [waited, counted, by_blocks] = run(image, quantum, log);
            log << waited << ' ' << counted << ' ' << by_blocks << std::endl;
            _exit(0);
        } catch (const std::exception& error) {
            std::cerr << error.what() << '\n';
            _exit(1);
        }
    }
    int status = 1;
    waitpid(child, &status, 0);
    BOOST_REQUIRE(status == 0);
    std::ifstream log{dir / "log"};
    const std::vector<std::int64_t> all{std::istream_iterator<std::int64_t>{log}, {}};
    return {{all.begin(), all.end() - 3}, all.end()[-3], all.end()[-2], all.back()};
}

void compare_on_and_off(const machine& run, const std::string& target, architecture kind) {
    const std::uint32_t first = test::from_environment("TM16XX_SEED", 1);
    outcome sum;
    for (const char* level : {"_O0", "_O2"}) {
        for (std::uint32_t seed = first; seed < first + test::from_environment("TM16XX_SEEDS", 4);
             ++seed) {
            BOOST_TEST_INFO_SCOPE("at " << level << ", with TM16XX_SEED=" << seed);
            const firmware_image image = seeded("loops_" + target + level, kind, seed);
            const outcome off = in_own_process(run, image, 0ms);
            BOOST_TEST(off.waited + off.counted + off.by_blocks == 0);
            BOOST_TEST(off.outputs.size() > 100U);
            for (const picoseconds quantum : {picoseconds{77us}, picoseconds{10ms}}) {
                const outcome on = in_own_process(run, image, quantum);
                BOOST_TEST_REQUIRE(on.outputs == off.outputs);
                sum.waited += on.waited;
                sum.counted += on.counted;
                sum.by_blocks += on.by_blocks;
            }
        }
    }
    BOOST_TEST(sum.waited > 100'000);
    BOOST_TEST(sum.counted > 100'000);
    BOOST_TEST(sum.by_blocks > 30'000);
}

} // namespace

BOOST_AUTO_TEST_SUITE(shortcuts_move_no_edge_or_interrupt)

BOOST_AUTO_TEST_CASE(on_the_rv32) {
    compare_on_and_off(rv32, "rv32", architecture::rv32);
}

BOOST_AUTO_TEST_CASE(on_the_m0) {
    compare_on_and_off(stm32("stm32f030c8"), "F0", architecture::arm);
}

BOOST_AUTO_TEST_CASE(on_the_m3) {
    compare_on_and_off(stm32("stm32f103c8"), "F1", architecture::arm);
}

BOOST_AUTO_TEST_CASE(on_the_m4) {
    compare_on_and_off(stm32("stm32f407vg"), "F4", architecture::arm);
}

BOOST_AUTO_TEST_SUITE_END()
