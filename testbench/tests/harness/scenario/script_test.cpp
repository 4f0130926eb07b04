#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

BOOST_AUTO_TEST_SUITE(script)

using test::contains;
using test::scripted;
using test::show_12;

BOOST_AUTO_TEST_CASE(the_examples_pass_with_no_finding) {
    for (const auto& [name, chip] : {std::pair{"hello", "tm1628"}, {"tc8168", "tc8168"}}) {
        const std::string examples = TM16XX_SOURCE_DIR "/testbench/examples/scenarios/";
        const auto run = test::tm16sim(
            {"script", examples + name + ".scenario", "--chip", chip, "--fail-on", "warning"});
        BOOST_TEST(run.status == 0, run.out + run.err);
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_expectation_gives_line_time_expected_and_actual) {
    const scripted run{"wait 1s\n" + show_12 + "expect text \"13\" within 2s\nexpect text \"12\""};
    BOOST_TEST(run.status == 1);
    BOOST_TEST(contains(run.out, "test.scenario:5: expect text \"13\" within 2s failed at 3 s\n"
                                 "  expected: \"13\"\n"
                                 "  actual:   \"12     \"\n"));
    BOOST_TEST(run.report["expectations"][1]["passed"] == true);
}

BOOST_AUTO_TEST_CASE(each_kind_of_expectation_passes_and_fails) {
    struct example {
        std::string right, wrong, actual;
    };
    const example examples[] = {
        {"ram 06 00 5B", "ram 06 00 5C", "06 00 5B"},
        {"ram at 02: 5B", "ram at 02 06", "5B"},
        {"display on", "display off", "on"},
        {"brightness 14/16", "brightness 13/16", "14/16"},
        {"led colon on", "led colon off", "on"},
        {"led USB off", "led usb on", "off"},
        {"keys 00 08", "keys 00 08 00", "00 08"},
    };
    std::string text = show_12 + "send C8 10\npress K1/KS4\nwait 30ms\nread 2\n";
    for (const example& each : examples) {
        text += "expect " + each.right + "\nexpect " + each.wrong + "\n";
    }
    const test::scratch_dir dir;
    const scripted run{text, {"--board", dir.write("b.toml", R"(
        [display]
        segments = ["SEG1", "SEG2", "SEG3", "SEG4", "SEG5", "SEG6", "SEG7"]
        digits = ["GRID1", "GRID2"]
        [leds]
        colon = ["SEG5", "GRID5"]
        usb = ["SEG2", "GRID5"]
        [keys]
        ok = ["K1", "KS4"])")}};
    BOOST_TEST_REQUIRE(run.status == 1, run.err);
    auto result = run.report["expectations"].begin();
    for (const example& each : examples) {
        BOOST_TEST((*result++)["passed"] == true, each.right);
        BOOST_TEST((*result)["passed"] == false, each.wrong);
        BOOST_TEST((*result++)["actual"] == each.actual);
    }
}

BOOST_AUTO_TEST_CASE(the_text_follows_the_last_transaction_at_once) {
    BOOST_TEST(scripted{show_12}.report["text"] == "12     ");
    const scripted off{show_12 + "wait 50ms\nsend 80\nexpect text \"\""};
    BOOST_TEST(off.status == 0);
    BOOST_TEST(off.report["text"] == "       ");
}

BOOST_AUTO_TEST_CASE(a_timed_press_takes_its_time_and_lets_go) {
    const scripted run{"press K2/KS1 for 40ms\nread\nexpect keys 02 00 00 00 00\n"
                       "wait 30ms\nread\nexpect keys 00"};
    BOOST_TEST(run.status == 0, run.out);
    BOOST_TEST(run.report["expectations"][0]["time_ns"].get<int>() / 1'000'000 == 40);
}

BOOST_AUTO_TEST_CASE(bounce_follows_its_seed_and_ends_in_the_right_state) {
    const auto waveform = [](const std::string& clause, const std::string& seed) {
        const test::scratch_dir dir;
        const scripted run{"press K1/KS1 bounce 200ms" + clause +
                               "\nwait 30ms\nread\nexpect keys 01",
                           {"--vcd", dir / "w.vcd", "--seed", seed}};
        BOOST_TEST(run.status == 0);
        return test::read_file(dir / "w.vcd");
    };
    const std::string with_seed_7 = waveform("", "7");
    BOOST_CHECK(with_seed_7 == waveform(" seed 7", "1"));
    BOOST_CHECK(with_seed_7 != waveform("", "8"));
}

BOOST_AUTO_TEST_CASE(a_power_cycle_clears_the_chip) {
    const scripted run{show_12 + "power cycle\nexpect display off\nexpect ram 00 00 00\n"
                                 "expect text \"\"\nexpect brightness 1/16"};
    BOOST_TEST(run.report["expectations"][2]["passed"] == true);
    BOOST_TEST(run.report["expectations"][3]["actual"] == "display off");
    BOOST_TEST(run.report["state"]["ram"] == nlohmann::json(std::vector(14, 0)));
}

BOOST_AUTO_TEST_CASE(a_repeated_expectation_keeps_its_first_failure) {
    const scripted run{"repeat 3 times\nrepeat 2\nwait 1s\nexpect display on\nsend 8F\nend\nend"};
    BOOST_TEST(run.report["frame_count"] == 6);
    BOOST_TEST_REQUIRE(run.report["expectations"].size() == 1U);
    BOOST_TEST(run.report["expectations"][0]["passed"] == false);
    BOOST_TEST(run.report["expectations"][0]["time_ns"] == 1'000'000'000);
}

BOOST_AUTO_TEST_CASE(an_expectation_that_is_not_reached_fails) {
    const std::string text = "wait 1s\nexpect display off";
    BOOST_TEST(scripted(text, {"--time", "1s"}).status == 0);
    const scripted cut{text, {"--time", "999ms"}};
    BOOST_TEST(cut.status == 1);
    BOOST_TEST(contains(cut.out, "not reached"));
    BOOST_TEST(
        contains(cut.err, "the run ended at 999 ms, while the scenario was still in line 1"));
}

// If the model scheduled an event in every scan period, this test would take hours.
BOOST_AUTO_TEST_CASE(a_long_wait_simulates_quickly) {
    const scripted run{show_12 + "press K1/KS1\nwait 24h\nexpect text \"12\" for 600h"};
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.report["time_ns"].get<std::int64_t>() / 3'600'000'000'000 == 624);
}

BOOST_AUTO_TEST_CASE(an_open_latch_follows_the_shifted_bits) {
    const scripted run{"shift 20000\nenable on\nshift bits 101\nenable off\nshift bits 1",
                       {"--chip", "tc8168"}};
    BOOST_TEST(run.report["state"]["chain"][0]["latch"] == 0b101);
    BOOST_TEST(run.report["state"]["chain"][0]["shift_register"] == 0b1011);
}

BOOST_AUTO_TEST_CASE(a_file_from_windows_reads_the_same) {
    std::string utf16 = "\xFF\xFE";
    for (const char c : "wait 10 \xB5s\n" + show_12 + "EXPECT TEXT \"12\"") {
        utf16 += c == '\n' ? std::string{"\r\0\n\0", 4} : std::string{c, '\0'};
    }
    const scripted run{utf16};
    BOOST_TEST(run.status == 0, run.err);
    BOOST_TEST(run.report["expectations"][0]["line"] == 5);
}

BOOST_AUTO_TEST_CASE(any_place_that_the_chip_scans_can_be_pressed) {
    const test::scratch_dir dir;
    const std::vector<std::string> board{"--board", dir.write("b.toml", "keys.ok = ['K1', 'KS1']")};
    const scripted run{"press K1/SEG1\npress K1/KS3\nwait 30ms\nread\nexpect keys 01 01\n"
                       "release ok\nrelease seg3/k1\nwait 30ms\nread\nexpect keys 00 00",
                       board};
    BOOST_TEST(run.status == 0, run.out + run.err);
    BOOST_TEST(run.err ==
               "note: the board b has no key at K1/KS3, so one was added for the scenario\n");
    BOOST_TEST(contains(scripted("press K3/KS1", board).err, ":1: unknown key \"K3/KS1\""));
}

BOOST_AUTO_TEST_SUITE_END()
