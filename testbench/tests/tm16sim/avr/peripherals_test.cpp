// Tests the ADC, the EEPROM, and the notes about features that are not modelled. The expected
// values come from Microchip's datasheets. With a 5 V reference, 1 V converts to 0x0CC and 2 V to
// 0x199.

#include "tests/support/firmware_run.hpp"

namespace {

test::firmware_run analog_asked(const std::string& part, char letter,
                                const std::string& steps = "wait 20ms\n") {
    const std::string port = part == "atmega328p" ? "PC" : part == "atmega32" ? "PA" : "PK";
    return {"tests/analog_" + part + ".elf",
            "set " + port + "0 1V\nset " + port + "1 2V\ntype \"" + letter + "\"\n" + steps};
}

} // namespace

BOOST_AUTO_TEST_SUITE(peripherals)

BOOST_AUTO_TEST_CASE(sbi_on_a_classic_part_clears_the_flags_of_its_register) {
    BOOST_TEST(analog_asked("atmega32", 'b').uart == "00 CC 01 99 ");
}

BOOST_AUTO_TEST_CASE(the_adc_works_alike_on_classic_and_newer_parts) {
    for (const char* part : {"atmega328p", "atmega32"}) {
        BOOST_TEST_INFO_SCOPE("on the " << part);
        BOOST_TEST(analog_asked(part, 's').uart == "01 99 ");
        BOOST_TEST(analog_asked(part, 'l').uart == "01 99 66 40 ");
        BOOST_TEST(analog_asked(part, 't').uart == "02 ");
        // The run lasts 4.8 ms plus the time in the handlers. That is enough for the first
        // conversion, which takes 200 us, and for 45 more conversions of 104 us each.
        BOOST_TEST(analog_asked(part, 'f').uart == "2E ");
    }
}

BOOST_AUTO_TEST_CASE(the_adc_reads_the_upper_inputs_and_a_pull_up) {
    BOOST_TEST(analog_asked("atmega2560", 'k').uart == "01 99 03 FF ");
}

BOOST_AUTO_TEST_CASE(an_eeprom_write_takes_time_and_its_interrupt_follows_the_level) {
    for (const auto& [part, nanoseconds] : {std::pair{"atmega328p", 3.4e6}, {"atmega32", 8.5e6}}) {
        const auto run = analog_asked(
            part, 'e', "expect uart \"<\" within 1ms\nexpect uart \"3\" within 10ms\nwait 1ms\n");
        BOOST_TEST(run.uart == "<3C 03 ");
        BOOST_TEST(std::abs(run.time_of(1) - run.time_of(0) - nanoseconds) < 1e4);
    }
}

BOOST_AUTO_TEST_CASE(what_is_not_modelled_gets_a_note) {
    const test::firmware_run run{
        "tests/gaps.elf", "type \"y\"\nwait 5ms\n", {"--pins=stb=1,clk=A5,dio=2"}};
    for (const char* words :
         {"sets CLKPS in CLKPR at pc", "in ask_too_much", "IVSEL", "TSM", "slave mode",
          "reads ACSR", "its SS pin, PB2", "stops the UART's clock", "enabled the TWI",
          "PD1 (Arduino 1) goes to the chip, but the firmware has also enabled the transmitter",
          "PD2 (Arduino 2) is wired to the chip, and an interrupt", "EXCLK in ASSR",
          "MPCM in UCSRA", "the ninth bit"}) {
        BOOST_TEST(run.says(words), words << " is not in " << run.printed);
    }
}

BOOST_AUTO_TEST_CASE(pud_turns_the_pull_ups_off_and_harmless_settings_get_no_note) {
    const test::firmware_run run{"tests/gaps.elf", "type \"n\"\nwait 5ms\n"};
    BOOST_TEST(run.uart == "01 00 01 "); // The last byte is the power-on reset flag.
    BOOST_TEST((!run.says("not modelled") && !run.says("ignored")), run.printed);
}

BOOST_AUTO_TEST_CASE(uart_chooses_the_one_that_is_printed_and_typed_to) {
    const auto with_uart = [](const char* name) {
        return test::firmware_run{
            "tests/analog_atmega2560.elf", "type \"e\"\nwait 10ms\n", {"--uart", name}};
    };
    BOOST_TEST(with_uart("usart0").uart == "<3C 03 ");
    BOOST_TEST(with_uart("USART1").uart == "");
    const auto refused =
        test::tm16sim({"run", test::firmware("tests/gaps.elf"), "--uart", "USART1"});
    BOOST_TEST(refused.status == 2);
    BOOST_TEST(refused.err.find("USART0") != std::string::npos, refused.err);
}

BOOST_AUTO_TEST_SUITE_END()
