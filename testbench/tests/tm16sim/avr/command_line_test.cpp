// Tests the AVR with the chip on its pins, by running tm16sim as a user would.

#include "tests/support/firmware_run.hpp"

namespace {

constexpr const char* spi_wiring = "--pins=stb=PB2,clk=PB5,dio=PB3";
// With these two keys held, the first key byte is 0x09.
constexpr const char* hold_two_keys = "press K1/KS1\npress K1/KS2\nwait 150ms\n";

void check_mentions(const test::outcome& result, int status, const std::string& words) {
    BOOST_TEST(result.status == status);
    BOOST_TEST((result.out + result.err).find(words) != std::string::npos,
               result.out << result.err);
}

} // namespace

BOOST_AUTO_TEST_SUITE(command_line)

// The chip takes 100 ns to pull DIO low and 300 ns to release it. If there are n cycles of 62.5 ns
// between the falling CLK edge and the read, the MCU samples DIO n - 0.5 cycles after the edge.
BOOST_AUTO_TEST_CASE(sampling_too_soon_reads_the_stale_bit) {
    const test::firmware_run run{"tests/early_sample.elf", hold_two_keys, {spi_wiring}};
    const std::string every_bit_late = "13 ";
    const std::string ones_late = "01 ";
    BOOST_TEST(run.uart == every_bit_late + every_bit_late + ones_late + ones_late + "09 ");
}

BOOST_AUTO_TEST_CASE(the_internal_pull_up_is_modelled) {
    const test::scratch_dir dir;
    const std::string board =
        dir.write("bare.toml", "chip = 'pt6964'\ndio_pull_up = false\n"
                               "[keys]\na = ['K1', 'KS1']\nb = ['K1', 'KS2']\n");
    const test::firmware_run run{
        "tests/pull_up.elf", hold_two_keys, {spi_wiring, "--board", board}};
    BOOST_TEST(run.uart == "09 00 ");
    BOOST_TEST_REQUIRE(run.rules == std::vector<std::string>{"no-pull-up"});
    BOOST_TEST(run.report["findings"][0]["first_ns"] > 40'000'000);
}

BOOST_AUTO_TEST_CASE(an_elf_file_names_its_mcu) {
    const test::firmware_run run{"tests/tiny.elf", hold_two_keys, {spi_wiring}};
    BOOST_TEST(run.uart == "09 09 ");
}

BOOST_AUTO_TEST_CASE(hardware_spi_writes_digits_and_reads_keys_on_miso) {
    const test::firmware_run run{
        "tests/spi_panel.elf",
        "press K1/KS1\npress K2/KS4\n"
        "expect text \"1\" within 50ms\nexpect text \"2\" within 100ms\nwait 100ms\n",
        {"--pins", "stb=10,clk=13,dio=11,miso=12"}};
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.uart == "01 10 01 10 ");
    BOOST_TEST(run.rules.empty());
}

BOOST_AUTO_TEST_CASE(mosi_straight_on_dio_fights_the_chip) {
    const test::firmware_run run{"tests/spi_panel.elf", "wait 150ms\n", {spi_wiring}};
    BOOST_TEST(run.rules == std::vector<std::string>{"dio-contention"});
}

BOOST_AUTO_TEST_CASE(firmware_multiplexes_a_tc8168_and_reads_its_keys) {
    const test::scratch_dir dir;
    const std::string board =
        dir.write("keys.toml", "chip = 'tc8168'\n[keys]\nb = ['K1', 'C1']\n[display]\n"
                               "segments = ['D0', 'D1', 'D2', 'D3', 'D4', 'D5', 'D6']\n"
                               "digits = ['C0', 'C1']\n");
    const test::firmware_run run{
        "tests/tc8168_keys.elf",
        "expect text \"12\" within 100ms\npress b\nexpect text \"18\" within 100ms\n",
        {"--board", board, "--pins", "en=PB2,clk=PB5,data=PB3,k1=PB4"}};
    BOOST_TEST(run.status == 0, run.report);
    BOOST_TEST(run.rules.empty());
}

BOOST_AUTO_TEST_CASE(wrong_pins_get_a_list_of_those_that_toggled) {
    const test::firmware_run run{"tests/corrections.elf", "type \"t\"\nwait 1ms\n"};
    BOOST_TEST(
        run.says(
            "received nothing with this wiring: stb on PD7 (Arduino 7), clk on PB1 (Arduino 9)"),
        run.printed);
    BOOST_TEST(run.says("PC1 (Arduino A1) 3 times"), run.printed);
}

BOOST_AUTO_TEST_CASE(wrong_pins_get_a_note_with_the_right_pins) {
    for (const char* pins : {"stb=2,clk=3,dio=4", "dio=4", "stb=7,clk=8,dio=9", "stb=8,clk=7,dio=9",
                             "stb=8,clk=9,dio=7", "stb=9,clk=7,dio=8", "stb=9,clk=8,dio=7"}) {
        check_mentions(test::tm16sim({"run", test::firmware("counter.hex"), "--time", "10ms",
                                      "--pins", pins, "--fail-on", "never"}),
                       0, "Use --pins stb=PD7,clk=PB1,dio=PB0");
    }
}

BOOST_AUTO_TEST_CASE(a_crash_is_status_1_with_the_program_counter) {
    const test::scratch_dir dir;
    const std::string hex = dir.write("a.hex", ":0400000000000100FB\n:00000001FF\n");
    check_mentions(test::tm16sim({"run", hex}), 1, "pc 0x0002: illegal instruction");
}

BOOST_AUTO_TEST_CASE(a_silent_dio_and_another_part_are_noted) {
    const std::string counter = test::firmware("counter.elf");
    check_mentions(test::tm16sim({"run", test::firmware("tests/tc8168_keys.elf"), "--time", "10ms",
                                  "--pins", "stb=PB2,clk=PB5,dio=4", "--fail-on", "never"}),
                   0, "never toggled dio on PD4 (Arduino 4)");
    check_mentions(test::tm16sim({"run", counter, "--time", "10ms", "--mcu", "atmega2560"}), 0,
                   "built for the atmega328p, and --mcu is atmega2560");
    BOOST_TEST(test::tm16sim({"run", counter, "--time", "10ms", "--mcu", "ATmega328P"}).err == "");
}

BOOST_AUTO_TEST_CASE(restarts_are_noted) {
    check_mentions(test::tm16sim({"run", test::firmware("tests/watchdog.elf"), "--time", "40ms"}),
                   0, "Resets by the watchdog: 2.");
    check_mentions(test::tm16sim({"run", test::firmware("tests/no_handler.elf"), "--time", "40ms"}),
                   0, "Restarts by a jump to address 0: 2.");
}

BOOST_AUTO_TEST_CASE(simavr_prints_nothing_into_a_report) {
    const test::scratch_dir dir;
    const std::string hex = dir.write("a.hex", ":02000000FFCF30\n:00000001FF\n");
    const auto result = test::tm16sim({"run", hex, "--mcu", "ATmega8", "--json", "-"});
    BOOST_TEST(nlohmann::json::accept(result.out), result.out);
}

BOOST_AUTO_TEST_CASE(a_wrong_command_line_is_status_2) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"--mcu=atmega382p", "did you mean \"atmega328p\""},
        {"--mcu=attiny13", "bytes of flash, and the attiny13 has 1024"},
        {"--pins=stb=PA0", "--pins: the atmega328 has no port A"},
        {"--pins=stb=9", "--pins: PB1 (Arduino 9) is used twice"},
        {"--pins=en=2", "choices are stb, clk, dio, miso"},
        {"--quantum=1ms", "--quantum is for RV32"},
        {"--cpu-clock=16", "takes 10 kHz to 100 MHz"},
    };
    for (const auto& [option, cause] : cases) {
        check_mentions(test::tm16sim({"run", test::firmware("counter.hex"), option}), 2, cause);
    }
}

BOOST_AUTO_TEST_SUITE_END()
