#include "tests/tm16sim/captures/recording.hpp"
#include "tests/tm16sim/captures/replay.hpp"
#include "tests/tm16sim/captures/zip_writer.hpp"

struct capture_folder {
    test::scratch_dir dir;
    std::vector<std::string> names{"STB", "CLK", "DIO"};

    // The capture lasts 100 ms, which is long enough for the rules about the display to apply.
    std::string vcd_of(const test::samples& traffic) const {
        return dir.write("capture.vcd", test::as_vcd(traffic, names) + "#100000\n");
    }
};

BOOST_FIXTURE_TEST_SUITE(replay, capture_folder)

BOOST_AUTO_TEST_CASE(three_formats_give_the_same_transactions) {
    const test::samples& traffic = test::shows_1234();
    names = {"D0", "D1", "D2"};
    test::write_zip(dir / "c.sr",
                    {{"metadata", test::sigrok_metadata(names)}, {"logic-1", traffic}});
    const test::replay session{dir / "c.sr"};
    BOOST_TEST(session.report["text"] == "1234   ");
    BOOST_TEST(session.report.at("findings").empty());
    BOOST_TEST(session.notes("stb=D0,clk=D1,dio=D2"));
    BOOST_TEST_REQUIRE(session.frames.size() == 4U);
    BOOST_TEST(session.frames[0]["start_ns"] == 5000);
    BOOST_TEST(session.frames[0]["end_ns"] == 39000);

    for (const std::string& text : {test::as_vcd(traffic, names), test::as_csv(traffic, names)}) {
        const test::replay other{dir.write("capture", text)};
        BOOST_TEST(other.frames == session.frames);
        BOOST_TEST(other.report == session.report);
    }
}

BOOST_AUTO_TEST_CASE(a_transaction_that_is_cut_off_gives_no_finding) {
    const test::samples traffic = test::tm1628_traffic({{0xC0, 0x06, 0x00}, {0x8F}, {0xC2, 0x5B}});
    const test::replay run{vcd_of(traffic.substr(19, traffic.size() - 19 - 15))};
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
    BOOST_TEST(run.notes("starts inside a transaction"));
    BOOST_TEST_REQUIRE(run.frames.size() == 1U);
    BOOST_TEST(run.frames[0]["written"].dump() == "[143]");
}

BOOST_AUTO_TEST_CASE(a_port_that_resets_to_low_hides_no_finding) {
    // In the second reset sequence, CLK rises before STB.
    for (const test::samples& reset : {test::samples(5, '\0'), test::samples{'\0', '\2'}}) {
        const test::replay run{vcd_of(reset + test::tm1628_traffic({{0xC0, 0x06}}))};
        BOOST_TEST(run.rules("warning").count("display-never-on") == 1U);
        BOOST_TEST(!run.notes("starts inside a transaction"));
    }
}

BOOST_AUTO_TEST_CASE(a_transaction_that_ends_with_the_file_counts) {
    const std::string text = test::as_vcd(test::tm1628_traffic({{0x8F}}), names);
    const test::replay run{dir.write("capture.vcd", text.substr(0, text.rfind('#')))};
    BOOST_TEST(run.report["frame_count"] == 1);
    BOOST_TEST(run.report["time_ns"] == 39000);
}

BOOST_AUTO_TEST_CASE(setup_transactions_come_first_and_take_no_time) {
    const std::string capture = vcd_of(test::tm1628_traffic({{0xC0, 0x06}}));
    const test::replay run{capture, {"--setup", "00; C0 00 00 5B 00 00 00 00 00; 8F"}};
    BOOST_TEST(run.report["text"] == "12     ");
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
    BOOST_TEST(run.frames == test::replay{capture}.frames);
}

BOOST_AUTO_TEST_CASE(a_violation_within_one_sample_period_is_not_reported) {
    // Each CLK pulse lasts two ticks. At 150 ns per tick, the pulse is within one sample period of
    // the 400 ns limit. At 100 ns per tick, the pulse is certainly too short.
    std::string text = test::as_vcd(test::tm1628_traffic({{0x8F}}), names);
    text.replace(text.find("1 us"), 4, "150 ns");
    const std::string coarse = dir.write("coarse.vcd", text);
    BOOST_TEST(test::replay{coarse}.rules("error").count("clk-pulse-width") == 0U);

    text.replace(text.find("150 ns"), 6, "100 ns");
    const std::string fine = dir.write("fine.vcd", text);
    BOOST_TEST(test::replay{fine}.rules("error").count("clk-pulse-width") == 1U);
}

BOOST_AUTO_TEST_CASE(a_sample_rate_can_be_given) {
    // At 3 MHz, a legal CLK pulse may last one sample, and the times are rounded.
    const std::string capture =
        dir.write("capture.csv", "Time [ns],STB,CLK,DIO\n0,1,1,0\n2000,0,1,0\n"
                                 "3333,0,0,0\n3667,0,1,0\n6000,1,1,0\n");
    const test::replay unstated{capture};
    BOOST_TEST(unstated.rules("error").count("clk-pulse-width") == 1U);
    BOOST_TEST(unstated.notes("--sample-rate"));
    const test::replay stated{capture, {"--sample-rate", "3MHz"}};
    BOOST_TEST(stated.rules("error").empty());
    BOOST_TEST(!stated.notes("--sample-rate"));
}

BOOST_AUTO_TEST_CASE(times_with_no_unit_are_noted) {
    const std::string rows = ",STB,CLK,DIO\n0,1,1,0\n5,1,1,1\n";
    BOOST_TEST(test::replay{dir.write("a.csv", "Time" + rows)}.notes("read as seconds"));
    BOOST_TEST(!test::replay{dir.write("b.csv", "Time [s]" + rows)}.notes("read as seconds"));
}

BOOST_AUTO_TEST_CASE(a_capture_with_no_transaction_says_so) {
    BOOST_TEST(!test::replay{vcd_of(test::shows_1234())}.notes("no transaction was found"));
    names = {"CLK", "STB", "DIO"};
    BOOST_TEST(test::replay{vcd_of(test::shows_1234())}.notes("no transaction was found"));
}

BOOST_AUTO_TEST_CASE(a_key_read_shows_the_recorded_answer) {
    const test::replay run{vcd_of(test::tm1628_traffic({{0x42, 0x01, 0x00, 0x10, 0x00, 0x00}}))};
    BOOST_TEST(run.frames.at(0)["read"].dump() == "[1,0,16,0,0]");
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
}

BOOST_AUTO_TEST_CASE(a_tc8168_shows_what_is_multiplexed) {
    std::vector<unsigned> words;
    for (int scan = 0; scan < 80; ++scan) {
        words.insert(words.end(), {1U << 10 | 0x06, 1U << 11 | 0x5B});
    }
    const std::string text = test::as_vcd(test::tc8168_traffic(words), {"D0", "D1", "D2"});
    const test::replay run{dir.write("capture.vcd", text), {"--chip", "tc8168"}};
    BOOST_TEST(run.report["text"] == "12      ");
    BOOST_TEST(run.report["findings"].empty(), run.report["findings"]);
}

BOOST_AUTO_TEST_CASE(a_capture_may_come_through_a_pipe) {
    names = {"a", "b", "c"};
    const std::string program = TM16XX_BINARY_DIR "/bin/tm16sim";
    const auto result = test::run(
        {"sh", "-c", R"(cat "$1" | "$0" replay - --json -)", program, vcd_of(test::shows_1234())});
    BOOST_TEST_REQUIRE(result.status == 0, result.err);
    BOOST_TEST(nlohmann::json::parse(result.out)["text"] == "1234   ");
}

BOOST_AUTO_TEST_CASE(damage_late_in_a_file_leaves_the_outputs_alone) {
    const std::string report = dir.write("report.json", "before");
    const std::string capture =
        dir.write("capture.vcd", test::as_vcd(test::shows_1234(), names) + "#5\n");
    const auto result = test::tm16sim({"replay", capture, "--json", report});
    BOOST_TEST(result.status == 2);
    BOOST_TEST(result.err.find("time goes back") != std::string::npos, result.err);
    BOOST_TEST(test::read_file(report) == "before");
}

BOOST_AUTO_TEST_SUITE_END()
