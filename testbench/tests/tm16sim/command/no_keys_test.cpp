// Checks that why_no_keys names the step at which a key press was lost. The steps that involve an
// MCU's pins are tested in pin_advice_test.cpp.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

BOOST_AUTO_TEST_SUITE(dead_keys)

using test::contains;

/// Runs a scenario and returns its why_no_keys, or "null". It also checks that the text was
/// printed, and that the text is a single sentence.
std::string why_no_keys(const std::string& steps,
                        const std::vector<std::string>& options = {"--board", "led-and-key"}) {
    const test::scripted run{steps, options};
    BOOST_TEST_REQUIRE(run.status < 2, run.err);
    if (run.report.at("why_no_keys").is_null()) {
        return "null";
    }
    std::string why = run.report.at("why_no_keys");
    BOOST_TEST(contains(run.out, why));
    BOOST_TEST(why.find(". ") == std::string::npos, why);
    return why;
}

const std::string on = "send 8F\n";

BOOST_AUTO_TEST_CASE(no_press_or_one_that_arrives_needs_no_explanation) {
    BOOST_TEST(why_no_keys(on + "wait 50ms") == "null");
    BOOST_TEST(why_no_keys(on + "press S1\nwait 20ms\nread\nrelease S1\nwait 20ms\nread") ==
               "null");
    // The latch holds a key for a moment after its release, and a bounce is not a new press.
    BOOST_TEST(why_no_keys(on + "press S8 for 30ms\nread") == "null");
    BOOST_TEST(why_no_keys(on + "press S2 bounce 3ms\nwait 30ms\nread\nrelease S2 bounce 3ms\n"
                                "wait 30ms") == "null");
}

BOOST_AUTO_TEST_CASE(a_key_has_to_be_scanned) {
    BOOST_TEST(contains(why_no_keys(on + "press S1 for 100us\nwait 20ms\nread"), "only 100 µs"));
    BOOST_TEST(contains(why_no_keys(on + "read\npress S1"), "the run ended"));
    BOOST_TEST(contains(why_no_keys("press K1/KS1\nwait 30ms\nread", {"--chip", "tc1628s"}),
                        "key scan was stopped"));
    BOOST_TEST(
        contains(why_no_keys("press K1/KS1\nrepeat 20\nsend 02\nsend 03\nwait 2ms\nread\nend",
                             {"--chip", "tm1628"}),
                 "restarted its scan"));
}

BOOST_AUTO_TEST_CASE(a_key_has_to_be_read_in_time) {
    const std::string never = why_no_keys(on + "press S1 for 60ms\npress S2 for 60ms");
    BOOST_TEST(contains(never, "2 of the 2 key presses, such as the press of S1"));
    BOOST_TEST(contains(never, "0x42, was never sent"));
    BOOST_TEST(contains(why_no_keys(on + "read\npress S1 for 30ms\nwait 200ms\nread"),
                        "no read came in time"));
    BOOST_TEST(contains(why_no_keys(on + "read\npress S1 for 30ms\nwait 200ms"), "last key read"));
}

BOOST_AUTO_TEST_CASE(one_lost_press_among_others_is_named) {
    const std::string good = "press S1\nwait 20ms\nread\nrelease S1\nwait 50ms\nread\n";
    BOOST_TEST(contains(why_no_keys(on + good + "press S1 for 20ms\nwait 50ms\nread\n" + good),
                        "never received the press of S1 at 70."));
}

BOOST_AUTO_TEST_CASE(the_read_has_to_reach_the_keys_byte) {
    BOOST_TEST(contains(why_no_keys(on + "press S4\nwait 20ms\nread 3"),
                        "key byte 4, and the host reads only 3"));
    BOOST_TEST(why_no_keys(on + "press S3\nwait 20ms\nread 3") == "null");
    BOOST_TEST(contains(why_no_keys(on + "press S1\nwait 20ms\nsend 42"), "STB rose right after"));
}

BOOST_AUTO_TEST_CASE(the_wire_has_to_carry_the_key) {
    const test::scratch_dir dir;
    const std::string steps = on + "press K1/KS2\nwait 20ms\nread";
    const auto with = [&](const std::string& circuit) {
        return why_no_keys(steps, {"--board", dir.write("b.toml", "chip = 'tm1638'\n" + circuit)});
    };
    BOOST_TEST(with("") == "null");
    BOOST_TEST(contains(with("dio_pull_up = false"), "(no-pull-up)"));
    BOOST_TEST(contains(with("dio_capacitance = '1nF'"), "(slow-rise)"));
    BOOST_TEST(
        contains(why_no_keys("clock 200ns\n" + steps, {"--chip", "tm1638"}), "(clk-pulse-width)"));
}

BOOST_AUTO_TEST_CASE(a_key_on_a_tc8168_needs_its_common) {
    const test::scratch_dir dir;
    const std::vector<std::string> board{
        "--board", dir.write("b.toml", "chip = 'tc8168'\n[keys]\nb = ['K1', 'C1']")};
    BOOST_TEST(why_no_keys("press b\nshift 00806\nlatch\nwait 1ms", board) == "null");
    BOOST_TEST(contains(why_no_keys("press b\nshift 00406\nlatch\nwait 1ms", board), "common, C1"));
}

BOOST_AUTO_TEST_SUITE_END()
