// Checks that the example firmware runs from each file format that toolchains and boot loaders use.

#include "tests/support/checks.hpp"
#include "tests/support/firmware.hpp"
#include "tests/support/process.hpp"
#include "tests/support/uf2.hpp"

#include <nlohmann/json.hpp>

BOOST_AUTO_TEST_SUITE(firmware_formats)

using test::contains;

struct example {
    std::string elf;
    std::string objcopy;
    std::uint32_t origin;
    std::string text; ///< The text that the firmware shows after it starts.
    std::vector<std::string> options{};
};

std::string converted(const example& built, const char* format, const std::string& path) {
    const test::outcome done = test::run_or_skip(
        {built.objcopy, "-O", format, "-R", ".eeprom", test::firmware(built.elf), path});
    BOOST_TEST_REQUIRE(done.status == 0, done.err);
    return path;
}

void check_formats(const example& built, bool takes_raw_image) {
    const test::scratch_dir dir;
    const std::string raw = converted(built, "binary", dir / "a.bin");
    std::vector<std::string> files{
        converted(built, "srec", dir / "a.s19"), converted(built, "ihex", dir / "a.ihx"),
        dir.write("a.uf2", test::as_uf2(test::read_file(raw), built.origin))};
    if (takes_raw_image) {
        files.push_back(raw);
    }
    for (const std::string& file : files) {
        std::vector<std::string> arguments{"run", file, "--time", "60ms", "--json", "-"};
        arguments.insert(arguments.end(), built.options.begin(), built.options.end());
        const test::outcome run = test::tm16sim(arguments);
        BOOST_TEST_REQUIRE(run.status == 0, file << run.err);
        BOOST_TEST(contains(nlohmann::json::parse(run.out).at("text").dump(), built.text));
    }
}

BOOST_AUTO_TEST_CASE(for_the_avr) {
    check_formats({"counter.elf", "avr-objcopy", 0, "1234"}, true);
    check_formats({"counter.elf", "avr-objcopy", 0, "1234", {"--mcu", "atmega328p"}}, true);
}

BOOST_AUTO_TEST_CASE(for_the_stm32) {
    check_formats({"stopwatch.elf",
                   "arm-none-eabi-objcopy",
                   0x0800'0000,
                   "0.00",
                   {"--mcu", "stm32f103c8", "--board", "led-and-key"}},
                  true);
}

BOOST_AUTO_TEST_CASE(for_the_rv32) {
    check_formats({"kitchen_timer.elf", "riscv64-unknown-elf-objcopy", 0x8001'0000, "03.00"},
                  false);
}

BOOST_AUTO_TEST_CASE(an_avr_image_with_no_vectors_needs_its_mcu) {
    test::firmware("counter.elf");
    const test::scratch_dir dir;
    const std::string image = dir.write("a.bin", "\x25\x9A\xFF\xCF"); // sbi DDRB, 5; rjmp .-2
    BOOST_TEST(test::tm16sim({"run", image, "--mcu", "atmega328p", "--time", "1ms"}).status == 0);
    const test::outcome refused = test::tm16sim({"run", image});
    BOOST_TEST(refused.status == 2);
    BOOST_TEST(contains(refused.err, "--mcu"));
}

BOOST_AUTO_TEST_CASE(a_uf2_file_for_another_mcu_is_named) {
    const test::scratch_dir dir;
    const test::outcome refused = test::tm16sim(
        {"run", dir.write("a.uf2", test::as_uf2("any code", 0x1000'0000, 0xE48B'FF56))});
    BOOST_TEST(refused.status == 2);
    BOOST_TEST(contains(refused.err, "RP2040"));
}

BOOST_AUTO_TEST_SUITE_END()
