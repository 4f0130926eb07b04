#include "tests/support/checks.hpp"
#include "tests/tm16sim/captures/replay.hpp"

#include <fmt/format.h>

BOOST_AUTO_TEST_SUITE(wiring_command)

using test::contains;

struct search {
    test::scratch_dir dir;

    /// What the input shows on the board that is found for it.
    std::string texts_of(const std::string& command, const std::string& input,
                         std::vector<std::string> options = {}) {
        options.insert(options.begin(), {"wiring", input});
        const test::outcome found = test::tm16sim(options);
        BOOST_TEST_REQUIRE(found.status == 0, found.err);
        board = found.out;
        const test::outcome shown = test::tm16sim(
            {command, input, "--board", dir.write("found.toml", board), "--json", "-"});
        BOOST_TEST_REQUIRE(shown.status < 2, shown.err);
        std::string texts;
        const auto report = nlohmann::json::parse(shown.out);
        for (const auto& each : report["texts"]) {
            texts += each["text"].get<std::string>() + '|';
        }
        return texts;
    }

    std::string board;
};

BOOST_FIXTURE_TEST_CASE(one_text_leaves_much_open_and_says_so, search) {
    const std::string scale =
        dir.write("s", "send C0 00 00 FD 00 7D 00 7D 00\nsend 8F\npress K2/KS3\nwait 100ms\nread");
    BOOST_TEST(contains(texts_of("script", scale, {"--shows", " 0.00"}), " 0.00|"));
    for (const char* part : {"a guess", "Open: ", "To settle that", R"(["K2", "KS3"])"}) {
        BOOST_TEST(contains(board, part));
    }
    const test::outcome wrong = test::tm16sim({"wiring", scale, "--shows", "1234"});
    BOOST_TEST(wrong.status == 1);
    BOOST_TEST(contains(wrong.err, "no wiring fits"));
}

BOOST_FIXTURE_TEST_CASE(a_count_needs_no_text, search) {
    // 0 to 9 with a on the highest bit.
    constexpr std::array numerals{0xFC, 0x60, 0xDA, 0xF2, 0x66, 0xB6, 0xBE, 0xE0, 0xFE, 0xF6};
    std::string dump;
    for (const int units : numerals) {
        dump += fmt::format("40\nC0 00 00 {:02X} 00 66 00\n8F\n", units);
    }
    BOOST_TEST(
        contains(texts_of("replay", dir.write("d", dump)), "40|41|42|43|44|45|46|47|48|49|"));
    BOOST_TEST(contains(board, "a guess"));
}

BOOST_FIXTURE_TEST_CASE(the_mower_shows_both_of_its_errors, search) {
    const std::string texts = texts_of("replay", test::real_data("captures/e6_e1_highlight.sr"),
                                       {"--shows", "-E6-", "--shows", "-E1-"});
    BOOST_TEST(contains(texts, "-E6-|-E1-|-E6-|"));
}

BOOST_AUTO_TEST_SUITE_END()
