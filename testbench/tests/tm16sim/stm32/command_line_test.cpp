// These tests cover the options and firmware files that `tm16sim run` accepts for an STM32.

#include "tests/tm16sim/stm32/stm32_run.hpp"

#include <sstream>

namespace {

test::outcome run_stopwatch(std::vector<std::string> options,
                            const std::string& file = test::firmware("stopwatch.hex")) {
    options.insert(options.begin(),
                   {"run", file, "--time", "20ms", "--board", "led-and-key", "--json", "-"});
    return test::tm16sim(options);
}

void check_refusal(const test::outcome& result, const std::string& words) {
    BOOST_TEST(result.status == 2);
    BOOST_TEST(result.err.find(words) != std::string::npos, result.err);
}

} // namespace

BOOST_AUTO_TEST_SUITE(command_line)

BOOST_AUTO_TEST_CASE(without_mcu_the_error_lists_the_series) {
    for (const char* series : {"STM32F0 (F030", "STM32F1 (F100", "STM32F4 (F401"}) {
        check_refusal(run_stopwatch({}), series);
    }
    check_refusal(run_stopwatch({"--mcu", "stm32l432kc"}), "there is no model of \"stm32l432kc\"");
    check_refusal(run_stopwatch({"--mcu", "atmega328p"}), "STM32F1");
}

BOOST_AUTO_TEST_CASE(a_part_number_may_have_any_case_and_length) {
    for (const char* part : {"STM32F103C8T6", "stm32f103", "Stm32F103RCTx"}) {
        BOOST_TEST(nlohmann::json::parse(run_stopwatch({"--mcu", part}).out)["text"] ==
                   "     0.00");
    }
}

BOOST_AUTO_TEST_CASE(a_raw_image_runs) {
    // The HEX file's data records are contiguous, so joining their data gives the raw image.
    std::string image;
    std::istringstream records{test::read_file(test::firmware("stopwatch.hex"))};
    for (std::string line; records >> line;) {
        for (std::size_t at = 9; line.substr(7, 2) == "00" && at + 2 < line.size(); at += 2) {
            image += static_cast<char>(std::stoi(line.substr(at, 2), nullptr, 16));
        }
    }
    const test::scratch_dir dir;
    const auto result = run_stopwatch({"--mcu", "stm32f103c8"}, dir.write("a.bin", image));
    BOOST_TEST(nlohmann::json::parse(result.out)["text"] == "     0.00");
}

BOOST_AUTO_TEST_CASE(wrong_options_are_named) {
    check_refusal(run_stopwatch({"--mcu", "stm32f103c8", "--pins", "stb=PA16"}),
                  "\"PA16\" is not a pin of the STM32F1");
    check_refusal(run_stopwatch({"--mcu", "stm32f103c8", "--pins", "stb=PA5"}),
                  "PA5 is used twice");
    check_refusal(run_stopwatch({"--mcu", "stm32f103c8", "--crystal", "8Hz"}), "--crystal");
    check_refusal(run_stopwatch({"--mcu", "stm32f103c8", "--cpu-clock", "8MHz"}), "use --crystal");
    check_refusal(run_stopwatch({"--mcu", "stm32f103c8", "--boot-loader", "no"}), "for the AVR");
    check_refusal(run_stopwatch({"--mcu", "stm32f103c8", "--i2c", "24c03"}),
                  "--i2c: unknown device");
    check_refusal(run_stopwatch({"--mcu", "stm32f103c8", "--uart", "USART6"}),
                  "USART3, UART4, UART5");
}

BOOST_AUTO_TEST_CASE(a_clone_is_told_which_part_to_try) {
    for (const char* part : {"GD32F103C8T6", "ch32f103c8t6", "APM32F103C8"}) {
        check_refusal(run_stopwatch({"--mcu", part}), "try --mcu stm32f103c8.");
    }
    check_refusal(run_stopwatch({"--mcu", "gd32f103"}), "try --mcu stm32f103.");
    check_refusal(run_stopwatch({"--mcu", "gd32f130"}), "These series are modelled");
}

// The program is a vector table, a push, and a jump to itself.
BOOST_AUTO_TEST_CASE(a_crash_with_the_stack_outside_ram_suggests_another_part) {
    using namespace std::string_literals;
    const test::scratch_dir dir;
    const auto file = dir.write("a.bin", "\0\0\x02\x20\x09\0\0\x08\x01\xB4\xFE\xE7"s);
    const auto crash = run_stopwatch({"--mcu", "stm32f103c8"}, file);
    BOOST_TEST(crash.status == 1);
    BOOST_TEST(crash.err.find("0x20020000, is outside the RAM of any STM32F1, so --mcu probably "
                              "names the wrong part; an STM32F4 has RAM there") !=
                   std::string::npos,
               crash.err);
    BOOST_TEST(run_stopwatch({"--mcu", "stm32f407vg"}, file).err.find("outside the RAM") ==
               std::string::npos);
}

BOOST_AUTO_TEST_CASE(wrong_pins_get_a_note_with_the_right_pins) {
    const auto result =
        run_stopwatch({"--mcu", "stm32f103c8", "--pins", "stb=PB0,clk=PB1,dio=PB2"});
    BOOST_TEST(result.err.find("Use --pins stb=PA4,clk=PA5,dio=PA7") != std::string::npos,
               result.err);
}

BOOST_AUTO_TEST_CASE(a_second_module_shares_clock_and_data) {
    const auto result = run_stopwatch({"--mcu", "stm32f103c8", "--pins", "stb=PA3+PA4"});
    BOOST_TEST(nlohmann::json::parse(result.out)["text"] == "             0.00");
}

BOOST_AUTO_TEST_CASE(a_tc8168_sees_the_same_wires) {
    const test::firmware_run run{
        "stopwatch.elf", "wait 1ms\n", {"--mcu", "stm32f103c8", "--chip", "tc8168"}};
    BOOST_TEST(run.report["frame_count"] > 0);
}

BOOST_AUTO_TEST_SUITE_END()
