// These tests drive the boards of the two-wire chips with scripts. The bytes in the scripts are
// taken from the chips' datasheets.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

#include <boost/test/unit_test.hpp>

namespace test {
namespace {

void check_passes(const std::string& scenario, const std::vector<std::string>& options) {
    const scripted run{scenario, options};
    BOOST_TEST(run.status == 0, options.back() << ": " << run.out << run.err);
}

} // namespace

BOOST_AUTO_TEST_SUITE(two_wire)

BOOST_AUTO_TEST_CASE(each_board_shows_what_its_drivers_send) {
    check_passes("send 40\nsend C0 06 DB 4F 66\nsend 8A\n"
                 "expect text \"1234\"\nexpect led colon on\nexpect brightness 4/16",
                 {"--board", "tm1637-clock"});
    check_passes("send 40\nsend C0 4F 5B 86 7D 6D 66\nsend 8F\nexpect text \"1.23456\"",
                 {"--board", "tm1637-6"});
    check_passes("send 44\nsend C0 06\nsend CF DB\nsend 8F\nexpect text \"1              2.\"",
                 {"--board", "tm1640-16"});
    check_passes("send 40\nsend C0 03 00 00 00 00 00 00 80\nsend 8F\n"
                 R"(expect dots ".......#" "........" "........" "........" "........" )"
                 R"("........" "........" "##......")",
                 {"--board", "wemos-matrix"});
    check_passes("send 68 06\nsend 6A DB\nsend 6C 4F\nsend 6E 66\nsend 48 31\n"
                 "expect text \"12.34\"\nexpect brightness 3/8",
                 {"--board", "tm1650-4"});
    check_passes(
        "send 66 14 66 4F 5B 06\nsend 48 01\n"
        "expect text \"1234\"\nexpect led colon on\nexpect led pause on\nexpect led play off",
        {"--board", "hk1-max"});
}

BOOST_AUTO_TEST_CASE(keys_have_the_names_of_the_datasheets) {
    check_passes("press K1/SEG3\nwait 20ms\nread\nexpect keys F5", {"--board", "tm1637-clock"});
    const std::string ki2_dig1 = "send 48 01\npress KI2/DIG1\nwait 150ms\nread\nexpect keys 4C";
    check_passes(ki2_dig1, {"--board", "tm1650-4"});
    check_passes(ki2_dig1, {"--chip", "fd655"});
    const scratch_dir dir;
    check_passes(ki2_dig1,
                 {"--board", dir.write("b.toml", "chip = 'tm1650'\nkeys.ok = ['DIG1', 'KI2']")});
    BOOST_TEST(contains(
        scripted{"wait 1ms",
                 {"--board", dir.write("b.toml", "chip = 'fd655'\nkeys.ok = ['DIG0', 'KI2']")}}
            .err,
        ":2: a key goes between a K line and one of DIG1 to DIG4"));
}

BOOST_AUTO_TEST_CASE(a_step_that_the_chip_cannot_do_is_refused) {
    BOOST_TEST(contains(scripted{"read", {"--chip", "tm1640"}}.err, ":1: the tm1640 has no keys"));
    BOOST_TEST(contains(scripted{"expect brightness 8/16", {"--chip", "tm1637"}}.err,
                        ":1: the tm1637 has no such brightness"));
}

BOOST_AUTO_TEST_CASE(sigrok_reads_the_trace_of_a_tm1650_as_i2c) {
    const scratch_dir dir;
    check_passes("wait 10us\nsend 48 01\nsend 6A A5\nread\nwait 10us",
                 {"--vcd", dir / "run.vcd", "--vcd-signals", "pins", "--chip", "tm1650"});
    const outcome decoded =
        run_or_skip({"sigrok-cli", "-I", "vcd", "-i", dir / "run.vcd", "-P", "i2c:scl=CLK:sda=DIO",
                     "-A", "i2c=address-read:address-write:data-read:data-write"});
    // An I2C address is the first byte without its lowest bit. The key code after power-on is 2E.
    std::size_t at = 0;
    for (const char* line : {"Address write: 24\n", "Data write: 01\n", "Address write: 35\n",
                             "Data write: A5\n", "Address read: 27\n", "Data read: 2E\n"}) {
        at = decoded.out.find(line, at);
        BOOST_TEST_REQUIRE(at != std::string::npos, line << decoded.out << decoded.err);
    }
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
