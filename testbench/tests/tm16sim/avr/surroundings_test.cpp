#include "tests/support/firmware_run.hpp"

namespace {

test::firmware_run around(const std::string& steps,
                          std::vector<std::string> options = {"--pins=stb=PB2,clk=PB5,dio=PB3"}) {
    return {"tests/surroundings.elf", steps, std::move(options)};
}

std::string refusal_of(const std::string& steps,
                       const std::string& firmware = "tests/surroundings.elf") {
    const test::scratch_dir dir;
    const auto result = test::tm16sim(
        {"run", test::firmware(firmware), "--scenario", dir.write("a.scenario", steps)});
    BOOST_TEST(result.status == 2);
    const std::size_t place = result.err.find("a.scenario:");
    return place == std::string::npos ? result.err : result.err.substr(place);
}

} // namespace

BOOST_AUTO_TEST_SUITE(surroundings)

// With UBRR at zero, a byte takes 10 µs.
BOOST_AUTO_TEST_CASE(typed_text_comes_at_the_baud_rate) {
    const auto run = around("wait 1ms\ntype \"TEN BYTES\\n\"\nexpect uart \"\\n\" within 1ms\n");
    BOOST_TEST(run.uart == "TEN BYTES\n");
    BOOST_TEST(std::abs(run.time_of(0) - 1.1e6) < 4e3);
}

BOOST_AUTO_TEST_CASE(text_that_nothing_receives_is_noted) {
    BOOST_TEST((test::firmware_run{"tests/pull_up.elf", "type \"abc\"\nwait 1ms\n"}.says(
        "3 typed bytes had not reached")));
}

BOOST_AUTO_TEST_CASE(pins_interrupt_on_edges_levels_and_changes) {
    const auto run = around(
        "type \"i\"\nwait 1ms\nexpect pin 4 low\nset PD2 low\nexpect pin PD4 high within 1ms\n"
        "wait 1ms\nset PD2 released\nexpect pin PD4 high for 1ms\nset 3 low\nwait 1ms\n"
        "set A1 high\nwait 1ms\nset A1 low\nwait 1ms\n");
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.uart == "illlHL");
    BOOST_TEST(run.time_of(1) - 1e6 < 5e3); // The MCU reacts without a quantum's delay.
}

BOOST_AUTO_TEST_CASE(a_wrong_level_fails) {
    const auto run = around("wait 1ms\nexpect pin PD2 low within 1ms\n");
    BOOST_TEST(run.status == 1);
    BOOST_TEST(run.report["expectations"][0]["actual"] == "high");
}

BOOST_AUTO_TEST_CASE(the_adc_converts_against_5_volts) {
    BOOST_TEST(
        around("set A0 2.5V\ntype \"a\"\nwait 1ms\nset PC0 1000mV\ntype \"a\"\nwait 1ms\n").uart ==
        "02 00 00 CC ");
}

BOOST_AUTO_TEST_CASE(a_clock_chip_runs_from_its_time) {
    for (const std::string chip : {"ds1307", "DS3231"}) {
        const auto run = around("type \"c\"\nwait 2500ms\ntype \"c\"\nwait 5ms\n",
                                {"--i2c", chip + "=2026-01-31T23:59:59"});
        BOOST_TEST(run.uart == "59 59 23 07 31 01 26 01 00 00 01 01 02 26 ");
    }
}

BOOST_AUTO_TEST_CASE(an_eeprom_on_the_twi_is_busy_and_then_has_its_byte) {
    BOOST_TEST(around("type \"m\"\nwait 20ms\n", {"--i2c", "ds1307,24c02"}).uart == "20 5A ");
}

BOOST_AUTO_TEST_CASE(an_address_that_nobody_answers_is_noted) {
    const auto run = around("type \"c\"\nwait 1ms\ntype \"x\"\nwait 1ms\n");
    BOOST_TEST(run.uart == "20 20 ");
    BOOST_TEST(run.says("Nothing answers at the I2C address 0x68. For a clock chip, use --i2c"));
    BOOST_TEST(run.says("Nothing answers at the I2C address 0x27."));
}

BOOST_AUTO_TEST_CASE(a_silent_loop_says_what_it_waits_for) {
    BOOST_TEST(around("wait 50ms\n").says("in main, waiting on bit 7 of UCSR0A"));
    BOOST_TEST(
        around("type \"p\"\nwait 50ms\n").says("in main, waiting on the pin PD2 (Arduino 2)."));
}

BOOST_AUTO_TEST_CASE(two_modules_make_one_picture_in_run_and_in_replay) {
    const test::scratch_dir dir;
    const std::string rules = "--board=led-and-key";
    const auto run = around("type \"2\"\npress 2.S1\npress S5\nwait 20ms\ntype \"k\"\nwait 1ms\n",
                            {"--pins=stb=10+9,clk=13,dio=11", rules, "--vcd", dir / "a.vcd"});
    BOOST_TEST(run.uart == "01 ");
    const auto replayed =
        test::tm16sim({"replay", dir / "a.vcd", rules, "--json", "-", "--pins",
                       "stb=module1.stb+module2.stb,clk=module1.clk,dio=module1.dio"});
    BOOST_TEST_REQUIRE(replayed.status == 0, replayed.err);
    for (const nlohmann::json& report : {run.report, nlohmann::json::parse(replayed.out)}) {
        BOOST_TEST(report["text"] == "1" + std::string(15, ' '));
        BOOST_TEST(report["modules"][0]["text"] == "1       ");
        BOOST_TEST(report["modules"][1]["state"]["ram"][0] == 6);
        BOOST_TEST_REQUIRE(report["findings"].size() == 1U, report["findings"]);
        BOOST_TEST(report["findings"][0]["rule"] == "display-never-on");
        BOOST_TEST(report["findings"][0]["message"].get<std::string>().rfind("module 2: ", 0) ==
                   0U);
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_step_names_its_line_and_cause) {
    BOOST_TEST(refusal_of("wait 1ms\nset PD7 low\n") ==
               "a.scenario:2: PD7 (Arduino 7) is already wired to the chip as stb\n");
    BOOST_TEST(refusal_of("set PD2 1V\n") == "a.scenario:1: PD2 is not an input of the ADC\n");
    BOOST_TEST(refusal_of("expect pin PF0 high\n") ==
               "a.scenario:1: the atmega328 has no port F\n");
    BOOST_TEST(
        refusal_of("type \"a\"\n", "kitchen_timer.elf") ==
        "a.scenario:1: this step is for `tm16sim run` with the firmware of an AVR or an STM32\n");
}

BOOST_AUTO_TEST_SUITE_END()
