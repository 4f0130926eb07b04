// These tests drive two-wire display chips from an STM32, through GPIO and through the I2C
// controller.

#include "tests/tm16sim/stm32/i2c_script.hpp"

using namespace test;

namespace {

/// Returns a script that shows 1234 on a TM1650 through I2C1.
i2c_script tm1650_script(const std::string& series) {
    i2c_script script{series};
    for (const auto& [command, data] : {std::pair{0x68U, 0x06U},
                                        {0x6AU, 0x5BU},
                                        {0x6CU, 0x4FU},
                                        {0x6EU, 0x66U},
                                        {0x48U, 0x01U}}) {
        script.send(command, {data});
        script.finish();
    }
    return script;
}

void read_key(i2c_script& script) {
    using s = i2c_script;
    if (script.at.is_f0) {
        script.write(s::cr2, 0x4E | s::reads | 1 << 16 | s::autoend | s::begins);
        script.until_set(s::isr, s::stopf).write(s::icr, s::stopf).read(s::rxdr);
    } else {
        script.address(0x4F).clear(s::cr1, s::ack);
        script.release().set(s::cr1, s::stop).until_clear(s::sr2, 2).read(s::dr);
    }
}

} // namespace

BOOST_AUTO_TEST_SUITE(two_wire_chips)

// The TM1637's datasheet gives 0xF5 for K1/SEG3.
BOOST_AUTO_TEST_CASE(a_tm1637_shows_digits_and_gives_a_key_by_gpio) {
    for_each_series([](const std::string& series) {
        const auto run = on_stm32(series, "two_wire", "press K1/SEG3\nwait 100ms\n",
                                  {"--chip", "tm1637", "--pins", "clk=PB0,dio=PB1"});
        BOOST_TEST(run.uart == "0 245 ");
        BOOST_TEST(run.report["text"] == "1234  ");
        BOOST_TEST(run.rules.empty(), run.printed);
    });
}

// The TM1650's datasheet gives 0x4C for a pressed KI2/DIG1.
BOOST_AUTO_TEST_CASE(a_tm1650_shares_the_i2c_bus_with_a_clock_chip) {
    for_each_series([](const std::string& series) {
        for (const std::string pins : {"", "scl=PB6,sda=PB7"}) {
            auto script = tm1650_script(series);
            script.send(clock_address, {1});
            script.receive_three(clock_address);
            script.delay_us(150'000);
            read_key(script);
            std::vector<std::string> options{"--chip", "tm1650", "--i2c",
                                             "ds3231=2026-01-30T14:06:00"};
            if (!pins.empty()) {
                options.insert(options.end(), {"--pins", pins});
            }
            const auto run = script.run("press KI2/DIG1\n", options);
            check_quiet(run, "6 14 6 4c .");
            BOOST_TEST(run.report["text"] == "1234");
            BOOST_TEST(run.rules.empty(), run.printed);
            BOOST_TEST((!run.says("toggled") && !run.says("Nothing answers")), run.printed);
        }
    });
}

// CCR is 1 in fast mode, so SCL runs at a third of 8 MHz. The FD655 takes 2 MHz at most.
BOOST_AUTO_TEST_CASE(the_chip_is_clocked_at_the_rate_of_the_controller) {
    i2c_script script{"F1"};
    script.write(i2c_script::cr1, 0).write(i2c1 + 0x1C, 0x8001).write(i2c_script::cr1, 1);
    script.send(0x68, {0x06});
    script.finish();
    BOOST_TEST(script.run("", {"--chip", "fd655"}).says("375 ns"));
}

BOOST_AUTO_TEST_CASE(a_chip_on_other_pins_is_not_on_the_i2c_bus) {
    i2c_script script{"F1"};
    script.address(0x48).read(i2c_script::sr1);
    check_noted(script.run("", {"--chip", "tm1650", "--pins", "clk=PB0,dio=PB1"}), "400 .",
                "Nothing answers at the I2C address 0x24");
}

BOOST_AUTO_TEST_CASE(a_command_that_is_taken_for_an_address_gets_a_note) {
    i2c_script script{"F1"};
    script.address(0x48 << 1).read(i2c_script::sr1);
    check_noted(script.run("", {"--chip", "tm1650"}), "400 .", "its 7-bit address is 0x24");
}

BOOST_AUTO_TEST_SUITE_END()
