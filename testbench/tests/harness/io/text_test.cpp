#include "harness/io/text.hpp"
#include "tests/support/files.hpp"
#include "tests/support/refusal.hpp"

#include <random>
#include <sstream>

using namespace tm16sim;

namespace {

std::string as_utf16(std::u16string_view text, bool big_endian) {
    std::string bytes;
    for (const char16_t unit : text) {
        bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
        bytes += static_cast<char>(big_endian ? unit : unit >> 8);
    }
    return bytes;
}

std::string decoded(std::string_view bytes) {
    return decode_text(bytes, "file");
}

} // namespace

BOOST_AUTO_TEST_SUITE(text)

BOOST_AUTO_TEST_CASE(unicode_with_or_without_a_byte_order_mark) {
    const std::string expected = "wait 10µs # 等一下 😀\n";
    BOOST_TEST(decoded(expected) == expected);
    BOOST_TEST(decoded("\uFEFF" + expected) == expected);
    for (const bool big_endian : {false, true}) {
        BOOST_TEST(decoded(as_utf16(u"wait 10µs # 等一下 😀\r\n", big_endian)) == expected);
        BOOST_TEST(decoded(as_utf16(u"\uFEFFwait 10µs # 等一下 😀", big_endian)) == expected);
    }
}

BOOST_AUTO_TEST_CASE(latin_1_and_gbk_even_in_one_file) {
    BOOST_TEST(decoded("wait 10\xB5s # Gr\xF6\xDF"
                       "e\nwait 10\xA6\xCCs # \xD6\xD0\xCE\xC4\n# é\n") ==
               "wait 10\u00B5s # Größe\nwait 10\u03BCs # 中文\n# é\n");
}

BOOST_AUTO_TEST_CASE(any_line_ending) {
    BOOST_TEST(decoded("a\r\nb\rc\n\r\nd") == "a\nb\nc\n\nd\n");
    BOOST_TEST(decoded("").empty());
}

BOOST_AUTO_TEST_CASE(nothing_is_lost_between_the_chunks_of_a_big_file) {
    // The lines have an odd length, so chunk boundaries fall inside every character and inside CR
    // LF.
    std::string utf8;
    std::u16string utf16;
    constexpr std::size_t lines = 70'000;
    for (std::size_t i = 0; i < lines; ++i) {
        utf8 += "µ😀a\r\n";
        utf16 += u"µ😀a\r\n";
    }
    for (const std::string& bytes : {utf8, as_utf16(utf16, false)}) {
        std::istringstream in{bytes};
        text_reader reader{in, "file"};
        while (reader.next_line() == "µ😀a") {
        }
        BOOST_TEST(reader.line() == lines);
        BOOST_TEST(reader.bytes_read() == bytes.size());
    }
}

BOOST_AUTO_TEST_CASE(any_bytes_come_out_as_utf8) {
    std::mt19937 random{1};
    for (int round = 0; round < 500; ++round) {
        std::string bytes(random() % 40, '\0');
        for (char& c : bytes) {
            c = static_cast<char>(random() % 255 + 1);
        }
        BOOST_TEST(is_utf8(decoded(bytes)));
    }
    for (const char* wrong : {"\x80", "\xC0\x80", "\xE4\xB8", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
        BOOST_TEST(!is_utf8(wrong));
    }
}

BOOST_AUTO_TEST_CASE(limits) {
    const std::string longest(max_line_bytes, 'a');
    BOOST_TEST(decoded("\n" + longest).size() == max_line_bytes + 2);
    BOOST_TEST(test::refuses("file:2: the line is longer", [&] { decoded("\na" + longest); }));
    BOOST_TEST(test::refuses("limit of 16 MiB",
                             [] { decoded(std::string(max_small_file_bytes + 1, '\n')); }));
}

BOOST_AUTO_TEST_CASE(a_file_that_is_not_text_is_refused_with_the_cause) {
    const test::scratch_dir dir;
    BOOST_TEST(test::refuses("none: cannot read: No such file", [&] { read_text(dir / "none"); }));
    BOOST_TEST(test::refuses("it is a directory", [&] { read_text(dir / ""); }));
    BOOST_TEST(test::refuses("file:2: this is binary", [] { decoded({"a\nbc\0\0", 6}); }));
}

BOOST_AUTO_TEST_SUITE_END()
