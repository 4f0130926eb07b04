#include "tests/support/files.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/uf2.hpp"
#include "tm16sim/cpu/image.hpp"

#include <boost/test/unit_test.hpp>

namespace {

using tm16sim::parse_intel_hex;

std::string hex_refusal(std::string_view text) {
    return test::refusal([text] { parse_intel_hex(text, "a.hex"); });
}

tm16sim::firmware_image loaded(std::string_view contents) {
    const test::scratch_dir dir;
    return load_firmware(dir.write("firmware", contents), tm16sim::architecture::avr);
}

} // namespace

BOOST_AUTO_TEST_SUITE(intel_hex)

BOOST_AUTO_TEST_CASE(joins_adjacent_records_and_follows_address_records) {
    const auto image = loaded(":020000000C945E\n"
                              ":0100020034C9\n"
                              ":020000021000EC\n"
                              ":01001000AA45\n"
                              ":02000004008179\n"
                              ":01000100BB43\n"
                              ":0400000300007E007B\n"
                              ":00000001FF\n");
    BOOST_TEST_REQUIRE(image.segments.size() == 3U);
    BOOST_TEST(image.segments[0].address == 0U);
    BOOST_TEST(image.segments[0].bytes == (std::vector<std::uint8_t>{0x0C, 0x94, 0x34}));
    BOOST_TEST(image.segments[1].address == 0x10010U);
    BOOST_TEST(image.segments[2].address == 0x810001U);
}

BOOST_AUTO_TEST_CASE(reads_files_as_editors_save_them) {
    const std::string plain = "\r\n  :020000000c945e \r\n:00000001ff";
    std::string utf16 = "\xFF\xFE";
    for (const char character : plain) {
        utf16 += {character, '\0'};
    }
    const test::scratch_dir dir;
    for (const std::string& contents : {plain, "\xEF\xBB\xBF" + plain, utf16}) {
        const auto image = load_firmware(dir.write("a.hex", contents), tm16sim::architecture::avr);
        BOOST_TEST(image.segments.at(0).bytes == (std::vector<std::uint8_t>{0x0C, 0x94}));
    }
}

BOOST_AUTO_TEST_CASE(names_the_line_and_the_cause) {
    BOOST_TEST(hex_refusal("\n:020000000C945F\n") ==
               "a.hex:2: the checksum is 5F, and should be 5E");
    BOOST_TEST(hex_refusal(":020000000C94\n") ==
               "a.hex:1: the record is truncated: it has 12 digits, and should have 14");
    BOOST_TEST(hex_refusal(":\n") ==
               "a.hex:1: the record is truncated: it has 0 digits, and should have 10");
    BOOST_TEST(hex_refusal(":020000000G945E\n") == "a.hex:1: \"0G\" is not a hexadecimal byte");
    BOOST_TEST(hex_refusal("S0030000FC\n") ==
               "a.hex:1: an Intel HEX record starts with a colon, and this is \"S0030000FC\"");
    BOOST_TEST(hex_refusal(":00000006FA\n") == "a.hex:1: there is no record type 06");
    BOOST_TEST(hex_refusal(":00000004FC\n") == "a.hex:1: an address record must hold two bytes");
    BOOST_TEST(hex_refusal(":00000001FF\n:020000000C945E\n") ==
               "a.hex:2: a record follows the end-of-file record");
    BOOST_TEST(hex_refusal(":020000000C945E\n") ==
               "a.hex: the file is truncated: it has no end-of-file record (:00000001FF)");
    BOOST_TEST(hex_refusal(":00000001FF\n") == "a.hex: this Intel HEX file holds no code");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_SUITE(s_records)

BOOST_AUTO_TEST_CASE(take_addresses_of_each_width_and_end_with_a_count_or_an_entry) {
    const std::string data = "S0030000FC\nS10500000C945A\nS20500000234C4\nS30608000000AA47\n";
    for (const char* last : {"S5030003F9", "S70508000001F1"}) {
        const auto image = loaded(data + last);
        BOOST_TEST_REQUIRE(image.segments.size() == 2U);
        BOOST_TEST(image.segments[0].bytes == (std::vector<std::uint8_t>{0x0C, 0x94, 0x34}));
        BOOST_TEST(image.segments[1].address == 0x0800'0000U);
        BOOST_TEST(image.entry == (last[1] == '7' ? 0x0800'0001U : 0U));
    }
}

BOOST_AUTO_TEST_CASE(name_the_line_and_the_cause) {
    const auto refusal = [](std::string_view text) {
        return test::refusal([text] { tm16sim::parse_s_records(text, "a.s19"); });
    };
    BOOST_TEST(refusal("S10500000C945B\n") == "a.s19:1: the checksum is 5B, and should be 5A");
    BOOST_TEST(refusal("S10500000C945A\nS5030002FA\n") ==
               "a.s19:2: the count record announces 2 data records, but the file has 1");
    BOOST_TEST(refusal("S10500000C945A\n") ==
               "a.s19: the file is truncated: it has no closing record (S5 to S9)");
    BOOST_TEST(refusal("S30200FD\n") == "a.s19:1: the record is too short for its address");
    BOOST_TEST(refusal("S9030000FC\n") == "a.s19: this S-record file holds no code");
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_AUTO_TEST_CASE(a_uf2_file_has_to_be_whole) {
    const std::string file = test::as_uf2(std::string(512, 'x'), 0x100);
    const auto image = loaded(file);
    BOOST_TEST_REQUIRE(image.segments.size() == 1U);
    BOOST_TEST(image.segments[0].address == 0x100U);
    BOOST_TEST(image.segments[0].bytes == std::vector<std::uint8_t>(512, 'x'));

    const auto refusal = [](std::string_view bytes) {
        return test::refusal([bytes] { tm16sim::parse_uf2(bytes, "a.uf2"); });
    };
    BOOST_TEST(refusal(file.substr(0, 512)) ==
               "a.uf2: the file is truncated: it has 1 of its 2 UF2 blocks");
    BOOST_TEST(refusal(file.substr(0, 600)) == "a.uf2: the UF2 block at byte 512 is truncated");
    BOOST_TEST(refusal(file.substr(0, 1023) + 'x') ==
               "a.uf2: the UF2 block at byte 512 is damaged");
}
