// These tests check what each request of `tm16sim pipe` does, and how an invalid line is refused.

#include "tests/support/checks.hpp"
#include "tests/tm16sim/pipe/pipe_run.hpp"

#include <boost/test/unit_test.hpp>

#include <algorithm>

using test::contains;
using test::pin_lines;
using test::piped;

BOOST_AUTO_TEST_SUITE(lines)

BOOST_AUTO_TEST_CASE(pins_show_a_text_and_read_a_key) {
    pin_lines host;
    host.show({0x06, 0x5B});
    host.add("text?");
    host.add("press S5"); // K3/KS2, which is bit 4 of the first key byte.
    host.time += 20'000'000;
    host.read_keys();
    host.add("release S5");
    host.time += 20'000'000;
    host.read_keys();
    const piped run{host.text};
    BOOST_TEST(run.status == 0, run.err);
    BOOST_TEST(run.out == "\"12      \"\n0\n0\n0\n0\n1\n0\n0\n0\n0\n0\n0\n0\n0\n0\n0\n0\n");
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
    BOOST_TEST(run.report["time_ns"] == host.time);
}

BOOST_AUTO_TEST_CASE(spi_calls_read_a_key) {
    const piped run{"0 press K3/SEG3\n20000000 select\n20001000 exchange? 0x42\n"
                    "20020000 exchange? 00\n20030000 exchange? ff\n20040000 deselect\n"};
    BOOST_TEST(run.out == "66\n0\n1\n");
    BOOST_TEST(run.status == 0, run.err);
}

BOOST_AUTO_TEST_CASE(clock_sets_the_speed_of_an_exchange) {
    const piped run{"0 clock 4MHz\n0 select\n1000 exchange? 8F\n10000 deselect\n"};
    BOOST_TEST(run.status == 1);
    BOOST_TEST(run.report["timing"][1]["rule"] == "clk-frequency");
    BOOST_TEST(run.report["timing"][1]["worst_ns"] == 250);
}

BOOST_AUTO_TEST_CASE(times_are_checked_unless_the_host_is_untimed) {
    pin_lines host;
    host.step = 0;
    host.show({0x06});
    const piped timed{host.text};
    BOOST_TEST(timed.status == 1);
    BOOST_TEST(contains(timed.report["findings"].dump(), "clk-pulse-width"));

    const test::scratch_dir dir;
    const piped untimed{host.text,
                        {"--chip", "tm1638", "--pacing", "untimed", "--vcd", dir / "run.vcd"}};
    BOOST_TEST(untimed.status == 0);
    BOOST_TEST(untimed.report["findings"].empty());
    BOOST_TEST(untimed.report["text"] == "1       ");
    // The waveform must have every edge, although the client gave all edges the same time.
    const test::outcome replayed = test::tm16sim(
        {"replay", dir / "run.vcd", "--chip", "tm1638", "--fail-on", "never", "--json", "-"});
    BOOST_TEST(nlohmann::json::parse(replayed.out)["text"] == "1       ");
}

BOOST_AUTO_TEST_CASE(a_cleared_display_does_not_linger) {
    pin_lines host;
    for (int round = 0; round < 2; ++round) {
        host.show({0x7F});
        host.time += round == 0 ? 100'000'000 : 0;
        host.show({});
    }
    host.add("text?");
    host.add("report?");
    const piped run{host.text};
    BOOST_TEST(run.answers.at(0) == "        ");
    BOOST_TEST(run.answers.at(1)["text"] == "        ");
    BOOST_TEST(run.answers.at(1)["frame_count"] == 12);
    BOOST_TEST(run.report["text"] == "        ");
}

BOOST_AUTO_TEST_CASE(the_first_pins_line_counts_the_modules) {
    pin_lines host;
    host.add("press 2.S1");
    host.add("press 1.S5");
    host.show({0x06}, "01");
    host.show({0x5B}, "10");
    host.add("text?");
    host.time += 20'000'000;
    host.read_keys("10");
    const piped run{host.text};
    BOOST_TEST(run.out == "\"1       2       \"\n1\n0\n0\n0\n0\n0\n0\n0\n");
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
}

BOOST_AUTO_TEST_CASE(spi_calls_select_one_of_several_modules) {
    const piped run{"0 press 2.S1\n20000000 select 2\n20000000 exchange? 42\n"
                    "20000000 exchange? 00\n20000000 deselect\n",
                    {"--board", "led-and-key", "--modules", "2", "--pacing", "untimed"}};
    BOOST_TEST(run.out == "66\n1\n", run.out << run.err);
}

BOOST_AUTO_TEST_CASE(a_tc8168_takes_pins_and_bytes_and_has_key_lines) {
    const test::scratch_dir dir;
    const std::string board = dir.write("b.toml", R"(chip = "tc8168"
[display]
segments = ["D0", "D1", "D2", "D3", "D4", "D5", "D6"]
digits = ["C0"]
[keys]
go = ["K2", "C0"]
)");
    // Stage 10 drives the common pin C0, and stages 1 and 2 drive the segments b and c. The bit for
    // the highest stage is sent first.
    pin_lines host;
    for (const char bit : std::string{"000000010000000110"}) {
        host.add(std::string{"pins 00"} + bit);
        host.add(std::string{"pins 01"} + bit);
    }
    host.add("pins 110");
    host.add("pins 010");
    const std::string bytes = "0 select\n0 exchange? 00\n0 exchange? 20\n0 exchange? 60\n"
                              "0 deselect\n0 select\n";
    const std::string ending = "50000000 k?\n50000000 press go\n50000000 k?\n50000000 text?\n";
    BOOST_TEST(piped(host.text + ending, {"--board", board}).out == "15\n13\n\"1\"\n");
    BOOST_TEST(piped(bytes + ending, {"--board", board}).out == "0\n32\n96\n15\n13\n\"1\"\n");
}

BOOST_AUTO_TEST_CASE(a_two_wire_chip_has_no_strobe_and_acknowledges) {
    pin_lines host;
    host.step = 5000;
    host.add("wires?");
    host.add("pins z0");
    for (unsigned bit = 0; bit < 8; ++bit) {
        host.add(std::string{"pins 0"} + "0z"[0x8FU >> bit & 1U]);
        host.add(std::string{"pins z"} + "0z"[0x8FU >> bit & 1U]);
    }
    for (const char* request :
         {"dio?", "pins 0z", "dio?", "pins zz", "pins 00", "pins z0", "pins zz"}) {
        host.add(request);
    }
    const piped run{host.text, {"--chip", "tm1637"}};
    BOOST_TEST(run.out == "[\"CLK\",\"DIO\"]\n1\n0\n");
    BOOST_TEST(run.report["state"]["display_on"] == true);
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
    BOOST_TEST(
        contains(piped("0 pins 111\n", {"--chip", "tm1637"}).err, "whose pins are CLK, DIO"));
    BOOST_TEST(contains(piped("", {"--chip", "tm1637", "--modules", "2"}).err, "has no STB"));
}

BOOST_AUTO_TEST_CASE(i2c_calls_send_the_highest_bit_first) {
    // The pressed key at KI2 and DIG1 has the code 0x4C. The chip does not answer to the address
    // 0x50.
    const piped tm1650{"0 start\n0 write? 48\n0 write? 01\n0 stop\n0 press KI2/DIG1\n"
                       "200000000 start\n200000000 write? 4F\n200000000 read? nack\n"
                       "200000000 start\n200000000 write? A0\n200000000 stop\n",
                       {"--chip", "tm1650"}};
    BOOST_TEST(tm1650.out == "true\ntrue\ntrue\n76\nfalse\n", tm1650.out << tm1650.err);
    // The TM1637 takes bit 0 first, so 0x8F is sent as 0xF1.
    const piped tm1637{"0 start\n0 write? F1\n0 stop\n", {"--chip", "tm1637"}};
    BOOST_TEST(tm1637.report["state"]["duty_sixteenths"] == 14);
    BOOST_TEST(tm1637.report["state"]["display_on"] == true);
    BOOST_TEST(tm1637.status == 0, tm1637.err);
}

BOOST_AUTO_TEST_CASE(a_scenario_runs_beside_the_client_and_to_its_end) {
    const test::scratch_dir dir;
    pin_lines host;
    host.show({0x06});
    host.time = 50'000'000;
    host.read_keys();
    const auto run_with = [&](const std::string& scenario) {
        return piped{host.text, {"--board", "led-and-key", "--scenario", dir.write("s", scenario)}}
            .report;
    };
    const nlohmann::json good = run_with("press S1\nwait 1s\nexpect keys 01\nexpect text \"1\"\n");
    BOOST_TEST(good["expectations"].size() == 2U);
    BOOST_TEST(!contains(good["expectations"].dump(), "false"), good["expectations"]);
    BOOST_TEST(run_with("wait 1s\nexpect text \"2\"\n")["expectations"][0]["passed"] == false);
}

BOOST_AUTO_TEST_CASE(text_as_editors_save_it_is_taken) {
    const piped run{"\xEF\xBB\xBF# A comment\r\n\r\n 0\tPINS  1Z1U \r\n5 Press \"s1\"\r\n7 dio?"};
    BOOST_TEST(run.status == 0, run.err);
    BOOST_TEST(run.out == "1\n");
    BOOST_TEST(run.report["modules"].size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_wrong_line_is_refused_with_its_number) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"9 wait", "the time goes back from 10 to 9"},
        {"-5 wait", "is not a time"},
        {"1e3 wait", "is not a time"},
        {"pins 111", "is not a time"},
        {"99999999999999999999999 wait", "30 days"},
        {std::string{"1\0 \0", 4}, "not UTF-16"},
        {"10 wait\r11 wait", "end in a line feed"},
        {"10", "a verb must follow"},
        {"10 txt?", R"(did you mean "text?")"},
        {"10 pins", "needs an argument"},
        {"10 pins 01", "whose pins are STB, CLK, DIO"},
        {"10 k?", "for a TC8168"},
        {"10 pins 0", "has the wrong length"},
        {"10 start", "not a two-wire chip"},
        {"10 read? yes", "ack, nack"},
        {"10 pins 01x", "0, 1, z and u"},
        {"10 pins 1111", "--modules"},
        {"10 select 2", "--modules"},
        {"10 select 0", "not the number of a module"},
        {"10 exchange? 100", "not one byte"},
        {"10 clock 1GHz", "500 MHz"},
        {"10 wait 5ms", "takes no argument"},
        {"10 press S9", "unknown key"},
        {"10 press \x1B[2J\xFF", "unknown key"},
        {"10 press " + std::string(1 << 20, 'S'), "longer than 1024 bytes"},
    };
    for (const auto& [line, cause] : cases) {
        const piped run{"10 pins 111\n\n" + line + "\n20 dio?\n"};
        BOOST_TEST(run.status == 2);
        BOOST_TEST(contains(run.err, "standard input:3: "));
        BOOST_TEST(contains(run.err, cause));
        BOOST_TEST(!contains(run.err, "\x1B"));
        BOOST_TEST(run.out == "");
    }
}

BOOST_AUTO_TEST_CASE(a_last_line_that_was_cut_off_is_left_out) {
    for (const char* rest : {"2", "20 ", "20 pi", "20 pins", "20 pins 01", "20 exchange? 0x",
                             "20 press", "20 press S"}) {
        const piped run{std::string{"10 pins 111\n"} + rest};
        BOOST_TEST(run.status == 0, rest);
        BOOST_TEST(contains(run.err, "ends in the middle of line 2"));
    }
    for (const char* rest : {"20 nonsense", "20 press X", "5 wait"}) {
        BOOST_TEST(piped(std::string{"10 pins 111\n"} + rest).status == 2, rest);
    }
}

BOOST_AUTO_TEST_CASE(standard_output_is_kept_for_the_answers) {
    for (const char* path : {"-", "/dev/stdout"}) {
        const piped run{"0 text?\n", {"--log", path}};
        BOOST_TEST(run.status == 2);
        BOOST_TEST(contains(run.err, "carries the answers"));
        BOOST_TEST(run.out == "");
    }
}

BOOST_AUTO_TEST_CASE(time_ends_the_run_before_the_input_does) {
    const piped run{"5 dio?\n2000000 dio?\n", {"--time", "1ms"}};
    BOOST_TEST(run.out == "1\n");
    BOOST_TEST(run.report["time_ns"] == 1'000'000);
}

BOOST_AUTO_TEST_SUITE_END()
