// Tests the advice about an MCU's pins. Each test that gets a suggestion for --pins also runs with
// that suggestion, to prove that it works.

#include "tests/support/checks.hpp"
#include "tests/support/firmware_run.hpp"

BOOST_AUTO_TEST_SUITE(pin_advice)

using test::contains;

const std::string right_pins = "stb=PB2,clk=PB5,dio=PB3";
const std::string default_pins = "stb=PD7,clk=PB1,dio=PB0";

/// Runs firmware/habits.c with the behaviour that the character `habit` selects, and presses `key`.
test::firmware_run with_habit(char habit, const std::string& pins, const std::string& key = "S1",
                              const std::string& board = "led-and-key") {
    return {"tests/habits.elf",
            std::string{"type \""} + habit + "\"\nwait 30ms\npress " + key + " for 40ms\nwait 20ms",
            {"--board", board, "--pins", pins}};
}

std::string only_note(const test::firmware_run& run) {
    BOOST_TEST_REQUIRE(run.report.at("notes").size() == 1U, run.printed);
    return run.report.at("notes").at(0);
}

std::string suggested_pins(const std::string& note) {
    const std::size_t option = note.rfind("--pins ");
    BOOST_TEST_REQUIRE(option != std::string::npos, note);
    return note.substr(option + 7);
}

std::string why_keys_are_dead(const test::firmware_run& run) {
    BOOST_TEST_REQUIRE(run.report.at("why_no_keys").is_string(), run.printed);
    return run.report.at("why_no_keys");
}

void check_suggestion(char habit, const std::string& wrong, const std::string& wanted,
                      const std::string& key = "S1") {
    BOOST_TEST_INFO_SCOPE(habit << " with " << wrong);
    const std::string pins = suggested_pins(only_note(with_habit(habit, wrong)));
    BOOST_TEST(pins == wanted);
    const test::firmware_run followed = with_habit(habit, pins, key);
    BOOST_TEST(contains(followed.report.at("text").get<std::string>(), "12      "));
    BOOST_TEST(contains(followed.uart, "01 "));
    BOOST_TEST(followed.report.at("why_no_keys").is_null(), followed.printed);
    BOOST_TEST(followed.report.at("notes").empty(), followed.printed);
    BOOST_TEST(followed.rules.empty(), followed.printed);
}

BOOST_AUTO_TEST_CASE(an_led_is_not_taken_for_stb) {
    check_suggestion('l', "stb=PD7,clk=PD6,dio=PD5", right_pins);
    check_suggestion('l', "stb=PB1,clk=PB5,dio=PB3", right_pins);
    check_suggestion('a', default_pins, right_pins);
}

BOOST_AUTO_TEST_CASE(every_stb_is_named) {
    for (const std::string& wrong : {default_pins, right_pins}) {
        check_suggestion('2', wrong, "stb=PB2+PB1,clk=PB5,dio=PB3", "2.S1");
    }
}

BOOST_AUTO_TEST_CASE(miso_is_suggested_and_its_lack_explains_dead_keys) {
    for (const char habit : {'s', 'm'}) {
        check_suggestion(habit, default_pins, right_pins + ",miso=PB4");
        const test::firmware_run without = with_habit(habit, right_pins);
        BOOST_TEST(without.uart == "");
        BOOST_TEST(contains(why_keys_are_dead(without), "add miso=PB4 to --pins"));
    }
}

BOOST_AUTO_TEST_CASE(miso_is_suggested_for_the_spi_of_an_stm32) {
    const auto run = [](const std::string& pins) {
        return test::firmware_run{
            "tests/spi_F1.elf",
            "press S1\nwait 20ms\ntype \"f\"\nwait 50ms",
            {"--mcu", "stm32f103c8", "--board", "led-and-key", "--pins", pins}};
    };
    const std::string pins = suggested_pins(only_note(run("stb=PB0")));
    BOOST_TEST(pins == "stb=PA4,clk=PA5,dio=PA7,miso=PA6");
    BOOST_TEST(run(pins).report.at("why_no_keys").is_null());
    BOOST_TEST(contains(why_keys_are_dead(run("stb=PA4")), "miso=PA6"));
}

BOOST_AUTO_TEST_CASE(a_dio_that_stays_an_output_explains_dead_keys) {
    BOOST_TEST(contains(why_keys_are_dead(with_habit('h', right_pins)), "make it an input"));
}

BOOST_AUTO_TEST_CASE(wrong_pins_explain_the_dark_the_keys_and_the_findings) {
    const test::firmware_run run = with_habit('-', "stb=PB2,clk=PB3,dio=PB5");
    BOOST_TEST_REQUIRE(!run.rules.empty());
    BOOST_TEST(contains(run.report.at("why_dark").get<std::string>(), "pins that are not wired"));
    BOOST_TEST(contains(why_keys_are_dead(run), "pins that are not wired"));
    BOOST_TEST(
        contains(run.printed, "wired to the chip.\n  this also caused: " + run.rules.front()));
    BOOST_TEST(suggested_pins(only_note(run)) == right_pins);
}

BOOST_AUTO_TEST_CASE(an_stb_that_does_not_move_is_the_only_answer) {
    const test::firmware_run tied = with_habit('t', right_pins);
    BOOST_TEST(contains(only_note(tied), "STB never rose"));
    BOOST_TEST(
        contains(tied.printed, "this also caused: data-without-address, address-out-of-range"));
    BOOST_TEST(contains(only_note(with_habit('x', right_pins)), "never toggled stb on PB2"));
    BOOST_TEST(contains(only_note(with_habit('v', right_pins)), "STB is inverted"));
}

BOOST_AUTO_TEST_CASE(a_driver_for_the_other_kind_of_bus_gets_its_chip_and_pins) {
    const auto notes_with = [](char driver, const std::vector<std::string>& options) {
        const test::firmware_run run{"tests/faults.elf",
                                     std::string{"type \""} + driver + "\"\nwait 50ms", options};
        return run.report.at("notes").dump();
    };
    BOOST_TEST(contains(notes_with('2', {}), "Use --chip tm1637 --pins clk=PB5,dio=PB3"));
    BOOST_TEST(contains(notes_with('2', {"--chip", "tm1637"}), "Use --pins clk=PB5,dio=PB3"));
    BOOST_TEST(contains(notes_with('2', {"--chip", "tm1650", "--pins", "scl=PB5,sda=PB3"}),
                        "Use --chip tm1637 --pins"));
    BOOST_TEST(notes_with('2', {"--chip", "tm1637", "--pins", "clk=PB5,dio=PB3"}) == "[]");
    BOOST_TEST(contains(notes_with('-', {"--chip", "tm1637"}), "with --pins " + right_pins));
}

BOOST_AUTO_TEST_CASE(the_traffic_of_another_chip_gets_no_suggestion) {
    const test::firmware_run run = with_habit('7', "stb=PD7,clk=PD6,dio=PD5");
    BOOST_TEST(contains(run.printed, "no usual commands for this chip"));
    BOOST_TEST(!run.says("Use --pins"), run.printed);
}

BOOST_AUTO_TEST_CASE(firmware_that_waits_is_not_told_to_check_its_pins_or_its_mcu) {
    for (const auto& [steps, cause] :
         {std::pair{"wait 50ms", "UCSR0A"}, {"type \"i\"\nwait 50ms", "I2C address 0x68"}}) {
        const test::firmware_run run{"tests/habits.elf", steps};
        BOOST_TEST(contains(run.report.at("notes").at(0).get<std::string>(), cause));
        for (const char* advice : {"--mcu", "--pins", "toggled"}) {
            BOOST_TEST(!run.says(advice), run.printed);
        }
    }
}

BOOST_AUTO_TEST_CASE(a_key_line_of_a_tc8168_needs_a_pin) {
    const test::scratch_dir dir;
    const std::string board = dir.write("b.toml", "chip = 'tc8168'\n[keys]\nb = ['K1', 'C1']");
    const auto run = [&](const std::string& more) {
        return test::firmware_run{"tests/tc8168_keys.elf",
                                  "press b for 50ms",
                                  {"--board", board, "--pins", "en=PB2,clk=PB5,data=PB3" + more}};
    };
    BOOST_TEST(run(",k1=PB4").report.at("why_no_keys").is_null());
    BOOST_TEST(contains(why_keys_are_dead(run("")), "add k1=PIN"));
    BOOST_TEST(contains(why_keys_are_dead(run(",k1=PD4")), "never read PD4"));
}

BOOST_AUTO_TEST_CASE(an_open_drain_clk_is_too_fast_for_a_slow_board) {
    const test::scratch_dir dir;
    const auto rules_with = [&](char habit, const std::string& capacitance) {
        const std::string board = dir.write(
            "b.toml", "chip = 'tm1638'\nclk_pull_up = '10k'\nclk_capacitance = " + capacitance);
        return with_habit(habit, right_pins, "K1/KS1", board).rules;
    };
    // CLK needs 485 ns to reach half of VDD, which leaves the chip less than its 400 ns of high.
    const std::vector<std::string> cause_and_effect{"slow-rise", "clk-pulse-width"};
    BOOST_TEST(rules_with('o', "'55pF'") == cause_and_effect, boost::test_tools::per_element());
    BOOST_TEST(rules_with('o', "'0pF'").empty());
    BOOST_TEST(rules_with('-', "'1nF'").empty());
}

BOOST_AUTO_TEST_SUITE_END()
