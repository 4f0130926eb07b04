// Tests `replay`, `wiring` and the diagnosis with the two-wire chips, which have no STB.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

BOOST_AUTO_TEST_SUITE(two_wire_tools)

using test::contains;
using test::scripted;

struct chip_traffic {
    std::string chip;
    /// These transactions show "12" on the first two digits.
    std::vector<std::string> transactions;

    std::string lines(const std::string& prefix) const {
        std::string text;
        for (const std::string& each : transactions) {
            text += prefix + each + '\n';
        }
        return text;
    }
};

const std::vector<chip_traffic> chips_with_traffic{
    {"tm1637", {"40", "C0 06 5B 00 00 00 00", "8F"}},
    {"tm1640", {"40", "C0 06 5B 00 00 00 00 00 00 00 00 00 00 00 00 00 00", "8F"}},
    {"tm1650", {"68 06", "6A 5B", "6C 00", "6E 00", "48 01"}}};

void check_replay(const chip_traffic& sent, const std::string& file, const std::string& note,
                  const std::vector<std::string>& more = {}) {
    std::vector<std::string> arguments{"replay", file, "--chip", sent.chip, "--json", "-"};
    arguments.insert(arguments.end(), more.begin(), more.end());
    const test::outcome run = test::tm16sim(arguments);
    BOOST_TEST_REQUIRE(run.status == 0, run.err);
    const auto report = nlohmann::json::parse(run.out);
    BOOST_TEST(report.at("text").get<std::string>().substr(0, 4) == "12  ");
    BOOST_TEST(report.at("frame_count") == sent.transactions.size());
    BOOST_TEST(report.at("findings").empty(), run.err);
    BOOST_TEST(report.at("notes").size() == 1U, run.err);
    BOOST_TEST(contains(run.err, note));
}

BOOST_AUTO_TEST_CASE(a_list_of_bytes_is_replayed) {
    const test::scratch_dir dir;
    for (const chip_traffic& sent : chips_with_traffic) {
        check_replay(sent, dir.write("list", sent.lines("")), "lists bytes");
    }
}

BOOST_AUTO_TEST_CASE(the_channels_are_found_by_name_or_by_their_traffic) {
    const test::scratch_dir dir;
    for (const chip_traffic& sent : chips_with_traffic) {
        BOOST_TEST_INFO_SCOPE(sent.chip);
        const scripted run{"wait 1ms\n" + sent.lines("send ") + "wait 1ms",
                           {"--chip", sent.chip, "--vcd", dir / "a.vcd", "--vcd-signals", "pins"}};
        BOOST_TEST_REQUIRE(run.status == 0, run.err);
        check_replay(sent, dir / "a.vcd", "clk=CLK,dio=DIO (found by name)");

        std::string vcd = test::read_file(dir / "a.vcd");
        vcd.replace(vcd.find(" CLK "), 5, " D1 ");
        vcd.replace(vcd.find(" DIO "), 5, " D0 ");
        check_replay(sent, dir.write("b.vcd", vcd), "clk=D1,dio=D0 (found from the traffic)");
        check_replay(sent, dir / "b.vcd", "(as given)", {"--pins", "scl=D1,sda=D0"});
    }
}

BOOST_AUTO_TEST_CASE(digits_in_the_order_321654_are_explained_and_worked_out) {
    const std::string steps = "send 40\nsend C0 4F 5B 06 7D 6D 66\nsend 8F\nwait 50ms\n";
    BOOST_TEST(contains(scripted{steps + "expect text \"123456\"", {"--chip", "tm1637"}}.err,
                        "A guess: "));
    const test::scratch_dir dir;
    const test::outcome found =
        test::tm16sim({"wiring", dir.write("s", steps), "--chip", "tm1637", "--shows", "123456"});
    BOOST_TEST(contains(found.out, R"(["GRID3", "GRID2", "GRID1", "GRID6", "GRID5", "GRID4"])"));
    BOOST_TEST(contains(found.out, "Common anode"));
}

BOOST_AUTO_TEST_CASE(a_write_for_another_i2c_device_explains_a_dark_tm1650) {
    const scripted run{chips_with_traffic.back().lines("send ") + "send 4E 08\nwait 50ms",
                       {"--chip", "tm1650"}};
    BOOST_TEST(contains(run.report.at("why_dark").dump(), "I2C address 0x27"));
}

BOOST_AUTO_TEST_CASE(dead_keys_are_explained) {
    const auto why = [](const char* chip, const std::string& steps) {
        return scripted{steps, {"--chip", chip}}.report.at("why_no_keys").dump();
    };
    const std::string held = "press KI6/DIG2\nwait 150ms\n";
    BOOST_TEST(why("tm1650", "send 48 01\n" + held + "read") == "null");
    BOOST_TEST(contains(why("tm1650", held + "read"), "key scan was stopped"));
    BOOST_TEST(contains(why("tm1650", "send 48 01\n" + held), "0x4F, was never sent"));
    BOOST_TEST(contains(why("tm1650", "send 48 01\npress KI1/DIG1 for 20ms\nread"), "too short"));
    BOOST_TEST(contains(why("fd650", "send 48 01\n" + held + "send 49 FF"), "needs 0x4F"));
    BOOST_TEST(why("tm1637", "press K2/SEG3\nwait 20ms\nread") == "null");
    BOOST_TEST(contains(why("tm1637", "press K1/SEG1\nwait 20ms\npress K2/SEG3\nwait 20ms\nread"),
                        "one key at a time"));
}

BOOST_AUTO_TEST_SUITE_END()
