#include "tests/support/firmware_run.hpp"

BOOST_AUTO_TEST_SUITE(command_line)

BOOST_AUTO_TEST_CASE(reports_do_not_depend_on_the_quantum) {
    const auto frames_at = [](const std::string& quantum) {
        return test::tm16sim({"run", test::firmware("kitchen_timer_gpio.elf"), "--time", "25ms",
                              "--quantum", quantum, "--frames", "-"})
            .out;
    };
    const std::string frames = frames_at("1ms");
    BOOST_TEST(std::count(frames.begin(), frames.end(), '\n') == 15);
    BOOST_TEST(frames_at("0") == frames);
    BOOST_TEST(frames_at("1us") == frames);
}

BOOST_AUTO_TEST_CASE(a_crash_is_status_1) {
    // The marquee's controller is not on the bus unless the chip is a TC8168.
    const auto result = test::tm16sim({"run", test::firmware("marquee.elf"), "--time", "1s"});
    BOOST_TEST(result.status == 1);
    BOOST_TEST((result.out + result.err).find(" in main: bus error: 4-byte read from 0x2000201c") !=
                   std::string::npos,
               result.out << result.err);
}

BOOST_AUTO_TEST_CASE(mret_stays_in_machine_mode_and_unimp_is_illegal) {
    const test::firmware_run run{"tests/machine_mode.elf", "wait 10ms\n"};
    BOOST_TEST(run.uart == "50");
    BOOST_TEST(run.status == 1);
    BOOST_TEST(run.says("in main: illegal instruction 0xc0001073"), run.printed);
}

BOOST_AUTO_TEST_CASE(uart_text_may_be_gbk_and_cannot_control_the_terminal) {
    const test::firmware_run run{"tests/odd_text.elf",
                                 "expect uart \"\xCE\xC2\xB6\xC8\" within 10ms\nwait 10ms"};
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.uart.find("温度") == 0U, run.uart);
    const std::string shown =
        test::tm16sim({"run", test::firmware("tests/odd_text.elf"), "--time", "10ms"}).out;
    BOOST_TEST(shown.find("[31mred") != std::string::npos, shown);
    for (const char* control : {"\x1B", "\x07", "\xC2\x9B"}) {
        BOOST_TEST(shown.find(control) == std::string::npos);
    }
}

BOOST_AUTO_TEST_CASE(a_file_linked_with_no_script_loads) {
    BOOST_TEST((test::firmware_run{"tests/no_script.elf", "wait 1ms\n"}.uart == "!"));
}

BOOST_AUTO_TEST_CASE(a_wrong_command_line_is_status_2) {
    const std::string good = test::firmware("kitchen_timer.elf");
    const test::scratch_dir dir;
    const std::string cut = dir.write("cut.elf", test::read_file(good).substr(0, 200));
    const std::vector<std::pair<std::vector<std::string>, std::string>> cases{
        {{"run", cut}, "cut.elf: the ELF file is truncated"},
        {{"run", good, "--mcu", "atmega8"}, "--mcu and --pins are for AVR"},
        {{"run", good, "--cpu-clock", "50Hz"}, "takes 1 kHz to 1 GHz"},
    };
    for (const auto& [arguments, cause] : cases) {
        const auto result = test::tm16sim(arguments);
        BOOST_TEST(result.status == 2);
        BOOST_TEST(result.err.find(cause) != std::string::npos, result.err);
    }
}

BOOST_AUTO_TEST_SUITE_END()
