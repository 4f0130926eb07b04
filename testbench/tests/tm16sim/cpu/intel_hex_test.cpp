#include "tests/support/files.hpp"
#include "tests/support/refusal.hpp"
#include "tm16sim/cpu/image.hpp"

#include <boost/test/unit_test.hpp>

namespace {

using tm16sim::parse_intel_hex;

std::string hex_refusal(std::string_view text) {
    return test::refusal([text] { parse_intel_hex(text, "a.hex"); });
}

} // namespace

BOOST_AUTO_TEST_SUITE(intel_hex)

BOOST_AUTO_TEST_CASE(joins_adjacent_records_and_follows_address_records) {
    const auto image = parse_intel_hex(":020000000C945E\n"
                                       ":0100020034C9\n"
                                       ":020000021000EC\n"
                                       ":01001000AA45\n"
                                       ":02000004008179\n"
                                       ":01000100BB43\n"
                                       ":0400000300007E007B\n"
                                       ":00000001FF\n",
                                       "a.hex");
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
