#include "harness/io/encoding.hpp"
#include "harness/io/markup.hpp"
#include "harness/io/words.hpp"

#include <boost/test/unit_test.hpp>

using namespace tm16sim;

BOOST_AUTO_TEST_SUITE(words)

BOOST_AUTO_TEST_CASE(a_misspelling_gets_the_nearest_word) {
    const std::vector<std::string> steps{"send", "read", "wait", "press", "release", "expect"};
    BOOST_TEST(nearest_word("wiat", steps).value_or("") == "wait");
    BOOST_TEST(nearest_word("PRES", steps).value_or("") == "press");
    BOOST_TEST(nearest_word("relaese", steps).value_or("") == "release");
    BOOST_TEST(nearest_word("except", steps).value_or("") == "expect");
    BOOST_TEST(!nearest_word("banana", steps));
    BOOST_TEST(!nearest_word("", steps));
}

BOOST_AUTO_TEST_CASE(an_unknown_word_gets_the_valid_ones) {
    BOOST_TEST(unknown_word("chip", "tm1682", {"tm1638", "tm1628"}) ==
               R"(unknown chip "tm1682"; did you mean "tm1628"? Valid choices are tm1638, tm1628)");
    BOOST_TEST(unknown_word("chip", "z80", {"tm1628"}) ==
               R"(unknown chip "z80"; valid choices are tm1628)");
    BOOST_TEST(ends_with(list_words(std::vector<std::string>(100, "a")), "a, a and 60 more"));
}

BOOST_AUTO_TEST_CASE(quoted_text_is_short_and_is_safe_for_a_terminal) {
    BOOST_TEST(in_quotes("a\x1B[2J") == R"("a\x1B[2J")");
    BOOST_TEST(in_quotes("0\xC2") == R"("0\xC2")");
    std::string chinese;
    for (int i = 0; i < 100; ++i) {
        chinese += "中";
    }
    BOOST_TEST(in_quotes(chinese).size() < 100U);
    BOOST_TEST(is_utf8(in_quotes(chinese)));
}

// An XML parser rejects the whole file if it finds any of these byte sequences.
BOOST_AUTO_TEST_CASE(markup_is_valid_utf8_whatever_the_input) {
    for (const std::string wrong :
         {"\x80", "\xC0\x80", "\xE4\xB8", "\xED\xA0\x80", "\xF4\x90\x80\x80"}) {
        BOOST_TEST(escape_markup("<" + wrong + "z") == "&#60;\uFFFDz");
        BOOST_TEST(escape_markup("中" + wrong) == "中\uFFFD");
    }
    BOOST_TEST(is_utf8(escape_markup("\xF8\x88\x80\x80\x80")));
}

BOOST_AUTO_TEST_CASE(trim_takes_the_spaces_of_word_processors_too) {
    BOOST_TEST(trim("\u00A0 \ta b\u3000 ") == "a b");
    BOOST_TEST(trim("  ").empty());
}

BOOST_AUTO_TEST_SUITE_END()
