// Checks that the harness rejects wrong options, and calls in the wrong order, with clear errors.

#include "tests/harness/session/platform.hpp"
#include "tests/support/process.hpp"

namespace {

template <typename Action>
std::string message_of(const Action& action) {
    try {
        action();
    } catch (const std::exception& error) {
        return error.what();
    }
    return "nothing was thrown";
}

std::string refusal_of(const std::vector<std::string>& options) {
    return message_of([&] { tm16xx::harness{options}; });
}

} // namespace

BOOST_AUTO_TEST_SUITE(refusals)

BOOST_AUTO_TEST_CASE(a_wrong_option_has_the_message_of_tm16sim) {
    const test::scratch_dir dir;
    const std::string wrong_step = dir.write("wrong.scenario", "wait 1ms\npress S99");
    for (const std::vector<std::string>& options :
         std::vector<std::vector<std::string>>{{"--chip", "tm1682"},
                                               {"--board", "qfy"},
                                               {"--rule", "read-wait=loud"},
                                               {"--seed", "-1"},
                                               {"--json", "--html", "x"},
                                               {"--json", dir / "missing/report.json"},
                                               {"--scenario", dir / "missing"},
                                               {"--chip", "tc8168", "--oscillator", "1MHz"}}) {
        std::vector<std::string> command{"replay", TM16XX_SOURCE_DIR "/traces/tm1628.vcd"};
        command.insert(command.end(), options.begin(), options.end());
        BOOST_TEST("tm16sim: " + refusal_of(options) + '\n' == test::tm16sim(command).err);
    }
    BOOST_TEST(test::contains(refusal_of({"--board", "qyf", "--scenario", wrong_step}),
                              "wrong.scenario:2: unknown key"));
}

BOOST_AUTO_TEST_CASE(what_is_the_platforms_business_is_no_option) {
    for (const char* option : {"--time", "--quantum", "--mcu", "--pins", "--cpu-clock"}) {
        BOOST_TEST(
            test::contains(refusal_of({option, "1"}), "unknown option \"" + std::string{option}));
    }
    BOOST_TEST(test::contains(refusal_of({"--live"}), "use --serve"));
    BOOST_TEST(test::contains(refusal_of({"--help"}), "--scenario FILE"));
    BOOST_TEST(test::contains(refusal_of({"stray"}), "one argument too many"));
}

BOOST_AUTO_TEST_CASE(a_device_that_ignores_the_options_is_refused) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1638};
    const auto attach = [&](tm16xx::harness&& harness) {
        return message_of([&] { harness.attach(panel); });
    };
    BOOST_TEST(test::contains(attach({"--chip", "tm1628"}),
                              "asks for tm1628, but panel was built as tm1638"));
    BOOST_TEST(
        test::contains(attach({"--board", "qyf"}), "asks for qyf, but panel was built as generic"));
    BOOST_TEST(
        test::contains(attach({"--rule", "read-wait=off"}), "pass settings() to that constructor"));

    const tm16xx::harness other_kind{"--chip", "tc8168"};
    BOOST_TEST(test::contains(message_of([&] {
                                  tm16xx::serial_device{"second", other_kind.chip()};
                              }),
                              "not the tc8168"));
}

BOOST_AUTO_TEST_CASE(calls_out_of_order_are_refused) {
    tm16xx::harness harness;
    tm16xx::serial_device panel{"panel", harness.chip()};
    BOOST_CHECK_THROW(harness.uart('x'), std::logic_error);
    BOOST_CHECK_THROW(harness.finish(), std::logic_error);
    sc_core::sc_start(1, sc_core::SC_MS);
    BOOST_CHECK_THROW(harness.attach(panel), std::logic_error);
}

BOOST_AUTO_TEST_CASE(two_harnesses_cannot_write_one_file) {
    const test::scratch_dir dir;
    const std::vector<std::string> options{"--json", dir / "report.json"};
    {
        const tm16xx::harness first{options};
        BOOST_TEST(test::contains(refusal_of(options), "another harness"));
    }
    BOOST_CHECK_NO_THROW(tm16xx::harness{options});
}

BOOST_AUTO_TEST_CASE(an_output_that_is_lost_gives_status_2) {
    test::reported_run run{"wait 1us"};
    tm16xx::serial_device panel{"panel", run.harness.chip()};
    run.harness.attach(panel);
    sc_core::sc_start(1, sc_core::SC_MS);
    std::filesystem::remove_all(run.dir / "");
    BOOST_TEST(run.harness.finish() == 2);
}

BOOST_AUTO_TEST_SUITE_END()
