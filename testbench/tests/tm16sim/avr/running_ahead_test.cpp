// The AVR runs ahead of the kernel unless a scenario drives its inputs. A `set` step on an unused
// pin therefore turns running ahead off. This test checks that the results stay the same.

#include "tests/support/environment.hpp"
#include "tests/support/firmware_run.hpp"

#include <fmt/format.h>

#include <random>

BOOST_AUTO_TEST_SUITE(running_ahead)

BOOST_AUTO_TEST_CASE(moves_no_edge_and_no_key) {
    const std::uint32_t first = test::from_environment("TM16XX_SEED", 1);
    for (std::uint32_t seed = first; seed < first + test::from_environment("TM16XX_SEEDS", 3);
         ++seed) {
        BOOST_TEST_INFO_SCOPE("with TM16XX_SEED=" << seed);
        std::mt19937 random{seed};
        std::string steps;
        for (unsigned press = 0; press < 12; ++press) {
            // The key is pressed at a random time, and is released when the firmware has shown the
            // press.
            steps += fmt::format("wait {}ns\npress S1\nexpect ram 06 within 50ms\nrelease S1\n"
                                 "expect ram 3F within 50ms\n",
                                 random() % 5'000'000 + 1);
        }
        const auto run_after = [&steps](const std::string& first_line) {
            test::firmware_run run{
                "tests/key_poller.elf",
                first_line + steps,
                {"--pins=stb=PB2,clk=PB5,dio=PB3,miso=PB4", "--board=led-and-key"}};
            BOOST_TEST(run.status == 0, run.printed);
            run.report.erase("notes"); // The notes may name the address at which the run ended.
            run.report.erase("stack");
            return run;
        };
        const test::firmware_run ahead = run_after("wait 0s\n");
        BOOST_TEST(ahead.uart.size() > 20 * 6U);
        BOOST_TEST(nlohmann::json::diff(ahead.report, run_after("set PD4 low\n").report).dump() ==
                   "[]");
    }
}

BOOST_AUTO_TEST_SUITE_END()
