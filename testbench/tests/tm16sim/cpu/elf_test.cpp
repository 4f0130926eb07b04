#include "tests/support/firmware.hpp"
#include "tests/support/refusal.hpp"
#include "tm16sim/cpu/image.hpp"

#include <boost/test/unit_test.hpp>

#include <elf.h>

#include <random>

namespace {

using tm16sim::architecture;

std::string elf_refusal(const std::string& bytes, architecture wanted = architecture::rv32) {
    return test::refusal([&] { parse_elf(bytes, "a.elf", wanted); });
}

std::string patched(std::string bytes, std::size_t offset, char value) {
    bytes.at(offset) = value;
    return bytes;
}

} // namespace

BOOST_AUTO_TEST_SUITE(elf)

BOOST_AUTO_TEST_CASE(gives_the_entry_point_and_its_function) {
    const auto image = load_firmware(test::firmware("kitchen_timer.elf"), architecture::rv32);
    BOOST_TEST(image.segments.at(0).address == 0x80010000U);
    BOOST_TEST(image.locate(image.entry).substr(13) == " in soc_reset");
    BOOST_TEST(image.locate(4) == "pc 0x0004");
}

BOOST_AUTO_TEST_CASE(holds_the_same_code_as_objcopys_hex_file) {
    const auto elf = load_firmware(test::firmware("counter.elf"), architecture::avr);
    const auto hex = load_firmware(test::firmware("counter.hex"), architecture::avr);
    std::vector<std::uint8_t> flash;
    for (const auto& segment : elf.segments) {
        BOOST_TEST(segment.address == flash.size());
        flash.insert(flash.end(), segment.bytes.begin(), segment.bytes.end());
    }
    BOOST_TEST(flash == hex.segments.at(0).bytes);
    BOOST_TEST(elf.mcu == "atmega328p");
}

BOOST_AUTO_TEST_CASE(refuses_other_kinds_of_file) {
    const std::string good = test::read_file(test::firmware("kitchen_timer.elf"));
    BOOST_TEST(elf_refusal("MZ") == "a.elf: this is not an ELF file");
    BOOST_TEST(elf_refusal(good, architecture::avr) ==
               "a.elf: this ELF file is not for AVR: its machine number is 243");
    BOOST_TEST(elf_refusal(patched(good, offsetof(Elf32_Ehdr, e_type), ET_REL)) ==
               "a.elf: this ELF file is not a linked executable");
    BOOST_TEST(elf_refusal(patched(good, offsetof(Elf32_Ehdr, e_phnum), 0)) ==
               "a.elf: this ELF file holds no code");

    std::string rv64 = patched(good.substr(0, EI_NIDENT + 8), EI_CLASS, ELFCLASS64);
    rv64.resize(sizeof(Elf64_Ehdr));
    BOOST_TEST(elf_refusal(rv64) == "a.elf: this ELF file is not 32-bit little-endian; compile "
                                    "with -march=rv32imc -mabi=ilp32");
}

BOOST_AUTO_TEST_CASE(refuses_every_truncation) {
    const std::string good = test::read_file(test::firmware("kitchen_timer.elf"));
    for (std::size_t size = SELFMAG; size < good.size(); size += 7) {
        const std::string message = elf_refusal(good.substr(0, size));
        BOOST_TEST_REQUIRE(message.find("truncated") != std::string::npos, size << ": " << message);
    }
}

BOOST_AUTO_TEST_CASE(reads_or_refuses_random_damage) {
    const std::string good = test::read_file(test::firmware("counter.elf"));
    std::mt19937 random{1};
    unsigned refused = 0;
    constexpr unsigned rounds = 1000;
    for (unsigned round = 0; round < rounds; ++round) {
        std::string bytes = good;
        for (int hit = 0; hit < 2; ++hit) {
            // Damage the start and the end of the file, which is where its headers are.
            for (const std::size_t at : {random() % 160, good.size() - 1 - random() % 800}) {
                bytes[at] = static_cast<char>(random());
            }
        }
        refused += elf_refusal(bytes, architecture::avr) != "not refused" ? 1 : 0;
    }
    BOOST_TEST(refused > 0U);
    BOOST_TEST(refused < rounds);
}

BOOST_AUTO_TEST_SUITE_END()
