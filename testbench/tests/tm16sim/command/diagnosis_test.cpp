// Tests the explanations that tm16sim prints for common mistakes, such as a dark display.

#include "harness/io/words.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

BOOST_AUTO_TEST_SUITE(diagnosis)

using test::contains;
using test::scripted;

const std::string cleared = "send 40\nsend C0 00 00 00 00 00 00 00 00 00 00 00 00 00 00\n";
const std::string cathode_data =
    "send C0 06 00 5B 00 4F 00 66 00 6D 00 7D 00 07 00 7F 00\nsend 8F\n";

std::string why_dark(const std::string& scenario, const std::vector<std::string>& options = {}) {
    const scripted run{scenario + "wait 100ms", options};
    std::string why = run.report["why_dark"];
    BOOST_TEST(contains(run.out, why));
    return why;
}

BOOST_AUTO_TEST_CASE(a_dark_display_always_says_why) {
    BOOST_TEST(contains(why_dark(""), "no transaction"));
    BOOST_TEST(contains(why_dark(cleared + "send C0 06\n"), "never turned on"));
    BOOST_TEST(contains(why_dark(test::show_12 + "send 80\n"), "dimmest level is 0x88"));
    BOOST_TEST(contains(why_dark(test::show_12 + "send 00\n"), "mode"));
    BOOST_TEST(contains(why_dark(cleared + "send 8F\n"), "RAM"));
    BOOST_TEST(contains(why_dark(cleared + "send 44\nsend C0 06 00 5B 00\nsend 8F\n"),
                        "fixed-address-burst"));
    BOOST_TEST(contains(why_dark(cleared + "send C0 00 3B\nsend 8F\n"), "SEG9, SEG10, SEG12"));
    BOOST_TEST(scripted{test::show_12}.report.at("why_dark").is_null());
}

BOOST_AUTO_TEST_CASE(digits_that_are_no_characters_get_the_change_that_makes_them_read) {
    const std::string anode_data =
        "send C0 6F 00 F3 00 BF 00 6D 00 45 00 1D 00 7D 00 00 00\nsend 8F\n";
    for (const auto& [data, board] :
         {std::pair{cathode_data, "qyf"}, {anode_data, "led-and-key"}}) {
        const scripted run{data, {"--board", board}};
        BOOST_TEST(contains(run.err, "with SEG and GRID exchanged"));
        BOOST_TEST(contains(run.err, "\"12345678\""));
    }
    BOOST_TEST(contains(scripted{cleared + "send C0 06 5B 4F 66\nsend 8F"}.err, "two addresses"));
    BOOST_TEST(
        contains(scripted{cleared + "send C0 60 00 DA 00 F2 00 66\nsend 8F"}.err, "other order"));
    BOOST_TEST(scripted(cathode_data, {"--board", "led-and-key"}).report.at("notes").empty());
}

BOOST_AUTO_TEST_CASE(a_strobe_for_each_byte_is_one_finding_and_the_json_has_all) {
    const scripted run{"send 40\nsend C0\nsend 4F\nsend 00\nsend 6D\nsend 00\nsend 7D\nsend 00\n"
                       "send 66\nsend 00\nsend 8F\n"};
    BOOST_TEST(run.report["findings"].size() > 1U);
    for (const auto& found : run.report["findings"]) {
        BOOST_TEST((found["rule"] == "stb-per-byte" || found["caused_by"] == "stb-per-byte"),
                   found);
    }
    const std::size_t consequences = run.out.find("\n  this also caused: ");
    BOOST_TEST_REQUIRE(consequences != std::string::npos, run.out);
    BOOST_TEST(contains(run.out.substr(0, consequences), "stb-per-byte"));
}

BOOST_AUTO_TEST_CASE(pressed_keys_are_named_in_the_log) {
    const scripted run{cathode_data + "press S2\nwait 20ms\nread",
                       {"--board", "led-and-key", "--log", "-"}};
    BOOST_TEST(contains(run.out, "read keys: S2"));
}

BOOST_AUTO_TEST_CASE(each_line_of_the_log_is_short_enough_to_read) {
    std::string steps = cathode_data + "send C0";
    for (int n = 0; n < 300; ++n) {
        steps += " 00";
    }
    for (int ks = 1; ks <= 8; ++ks) {
        for (const char* k : {"K1", "K2", "K3"}) {
            steps += "\npress " + std::string{k} + "/KS" + std::to_string(ks);
        }
    }
    const scripted run{steps + "\nwait 20ms\nread", {"--chip", "tm1638", "--log", "-"}};
    const std::vector<std::string_view> lines = tm16sim::split(run.out, '\n');
    BOOST_TEST_REQUIRE(lines.size() == 5U, run.out);
    for (const std::string_view line : lines) {
        BOOST_TEST(line.size() <= 120U, line);
    }
    BOOST_TEST(contains(lines[0], "C0 06 00 5B 00 4F 00 66 00 6D 00 7D 00 07 00 7F 00  write"));
    BOOST_TEST(contains(lines[2], " 00 and 290 more"));
    BOOST_TEST(contains(lines[3], "read keys: K1/KS1, "));
}

BOOST_AUTO_TEST_CASE(relatives_and_variants_take_their_own_traffic) {
    const scripted swapped{"send C0 F6 00 3F 00 FB 00 D6 00 54 00 D1 00 D7 00 00 00\nsend 8F",
                           {"--board", "qyf-swapped"}};
    BOOST_TEST(swapped.report["text"] == "12345678");
    const scripted wide{"send C0 3F 06 5B 4F 66 6D 7D 07 7F 6F 3F 06 00 00 00 00\nsend 8F",
                        {"--chip", "tm1629a"}};
    BOOST_TEST(wide.report.at("findings").empty());
}

BOOST_AUTO_TEST_CASE(c_lists_and_full_width_signs_are_read_as_they_are_meant) {
    for (const char* list : {"{0xC0, 63, 0, 6, 0, 91};", "{C0, 3F, 00, 06, 00, 5B}",
                             "C0，3F，00，06，00，5B", "｛0xC0，0b111111，0，6，0，0x5B｝"}) {
        const scripted run{cleared + "send " + list + "\nsend 8F\nexpect text \"012\""};
        BOOST_TEST(run.status == 0, list << run.err);
        BOOST_TEST(run.report.at("notes").empty(), list);
    }
    BOOST_TEST(contains(scripted{cleared + "send {0xC0, 66, 06}"}.report["notes"].dump(),
                        "test.scenario:3"));
}

BOOST_AUTO_TEST_CASE(gbk_names_that_pass_for_utf8_stay_chinese) {
    const test::scratch_dir dir;
    const std::string board =
        dir.write("b.toml", "[keys]\n\"预约\" = [\"K1\"，\"KS1\"]\n\"模式\" = [\"K2\", \"KS1\"]");
    const scripted run{"press \xD4\xA4\xD4\xBC\npress \xC4\xA3\xCA\xBD\nwait 20ms\nread",
                       {"--board", board, "--log", "-"}};
    BOOST_TEST(contains(run.out, "42 -> 03"));
    BOOST_TEST(contains(run.err, "GBK"));
}

BOOST_AUTO_TEST_CASE(firmware_for_a_cpu_with_no_model_is_named) {
    const test::scratch_dir dir;
    for (const auto& [records, cpu] : {std::pair{":0480000082008083F7\n", "an STM8"},
                                       {":020000000528D1\n:02400E00723FFF\n", "a PIC"},
                                       {":03000000020006F5\n", "an 8051"}}) {
        const auto run =
            test::tm16sim({"run", dir.write("a.hex", records + std::string{":00000001FF\n"})});
        BOOST_TEST(run.status == 2);
        BOOST_TEST(contains(run.err, cpu));
        BOOST_TEST(contains(run.err, "`replay`"));
    }
}

BOOST_AUTO_TEST_CASE(a_clock_far_past_the_tc8168s_sheet_is_pointed_out) {
    const std::string word = "shift 00406\nlatch\nwait 5ms";
    BOOST_TEST(
        contains(scripted{"clock 100ns\n" + word, {"--chip", "tc8168"}}.out, "untested-clock"));
    BOOST_TEST(scripted(word, {"--chip", "tc8168"}).report.at("findings").empty());
}

BOOST_AUTO_TEST_CASE(limits_are_named) {
    const test::scratch_dir dir;
    std::string digits;
    for (int n = 0; n < 2000; ++n) {
        digits += "'GRID1',";
    }
    const std::string board = dir.write("b.toml", "[display]\nsegments = ['SEG1', 'SEG2', 'SEG3', "
                                                  "'SEG4', 'SEG5', 'SEG6', 'SEG7']\ndigits = [" +
                                                      digits + "]");
    BOOST_TEST(
        contains(scripted{"", {"--board", board}}.err, "b.toml:3: a board can have at most"));
}

BOOST_AUTO_TEST_SUITE_END()
