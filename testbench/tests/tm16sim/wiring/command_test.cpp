#include "tests/support/checks.hpp"
#include "tests/support/firmware.hpp"
#include "tests/tm16sim/captures/replay.hpp"

#include <fmt/format.h>

BOOST_AUTO_TEST_SUITE(wiring_command)

using test::contains;

struct search {
    test::scratch_dir dir;

    /// Finds a board for the input, runs the input on that board, and returns the texts it shows.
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
    for (const char* part :
         {"a guess", "Uncertain: ", "To narrow down the choices", R"(["K2", "KS3"])"}) {
        BOOST_TEST(contains(board, part));
    }
    const test::outcome wrong = test::tm16sim({"wiring", scale, "--shows", "1234"});
    BOOST_TEST(wrong.status == 1);
    BOOST_TEST(contains(wrong.err, "no wiring fits"));
}

BOOST_FIXTURE_TEST_CASE(the_suggested_text_settles_the_wiring, search) {
    const auto showing = [&](const std::string& number) {
        constexpr std::array numerals{0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
        std::string steps = "send C0";
        for (const char digit : number) {
            steps += fmt::format(" {:02X} 00", numerals.at(static_cast<std::size_t>(digit - '0')));
        }
        texts_of("script", dir.write("s", steps + "\nsend 8F\nwait 100ms"), {"--shows", number});
    };
    showing("8888");
    const std::size_t quote = board.find('"', board.find("To narrow down the choices"));
    BOOST_TEST_REQUIRE(quote != std::string::npos, board);
    showing(board.substr(quote + 1, 4));
    BOOST_TEST(contains(board, "No other wiring"), board);
}

BOOST_FIXTURE_TEST_CASE(a_counting_display_needs_no_text, search) {
    // These are the numerals 0 to 9, with segment a in the highest bit.
    constexpr std::array numerals{0xFC, 0x60, 0xDA, 0xF2, 0x66, 0xB6, 0xBE, 0xE0, 0xFE, 0xF6};
    std::string dump;
    for (const int units : numerals) {
        dump += fmt::format("40\nC0 00 00 {:02X} 00 66 00\n8F\n", units);
    }
    BOOST_TEST(
        contains(texts_of("replay", dir.write("d", dump)), "40|41|42|43|44|45|46|47|48|49|"));
    BOOST_TEST(contains(board, "a guess"));
}

BOOST_FIXTURE_TEST_CASE(firmware_is_run, search) {
    const std::string texts = texts_of("run", test::firmware("counter.hex"), {"--shows", "1234"});
    BOOST_TEST(contains(texts, "1234|"));
    const test::outcome miswired =
        test::tm16sim({"wiring", test::firmware("counter.hex"), "--pins", "stb=2,clk=3,dio=4"});
    BOOST_TEST(miswired.status == 1);
    BOOST_TEST(contains(miswired.err, "--pins stb=PD7,clk=PB1,dio=PB0"));
}

/// A TM1629 panel with eight digits on four grids. Each element of `orders` lists the SEG pins of
/// the segments a to g, counted from 0.
struct two_digits_a_grid {
    std::array<std::array<unsigned, 7>, 2> orders;
    bool is_interleaved;

    std::string steps(const std::string& number) const {
        constexpr std::array numerals{0x3FU, 0x06U, 0x5BU, 0x4FU, 0x66U,
                                      0x6DU, 0x7DU, 0x07U, 0x7FU, 0x6FU};
        std::array<unsigned, 4> words{};
        for (unsigned digit = 0; digit < 8; ++digit) {
            const unsigned glyph = numerals.at(static_cast<std::size_t>(number.at(digit) - '0'));
            for (unsigned segment = 0; segment < 7; ++segment) {
                words.at(is_interleaved ? digit / 2 : digit % 4) |=
                    (glyph >> segment & 1U)
                    << orders.at(is_interleaved ? digit % 2 : digit / 4).at(segment);
            }
        }
        std::string text = "send C0";
        for (const unsigned word : words) {
            text += fmt::format(" {:02X} {:02X}", word & 0xFFU, word >> 8U);
        }
        return text + "\nsend 8F\nwait 100ms\n";
    }
};

BOOST_FIXTURE_TEST_CASE(two_digits_may_share_a_grid, search) {
    const std::array<unsigned, 7> low{0, 1, 2, 3, 4, 5, 6};
    for (const two_digits_a_grid& panel :
         {two_digits_a_grid{{low, {8, 9, 10, 11, 12, 13, 14}}, true},
          {{low, {7, 8, 9, 10, 11, 12, 13}}, false},
          {{low, {15, 14, 13, 12, 11, 10, 9}}, false},
          {{{{3, 0, 7, 5, 1, 6, 2}, {9, 14, 8, 15, 12, 10, 13}}}, true},
          {{{{3, 0, 7, 5, 1, 6, 2}, {9, 14, 8, 15, 12, 10, 13}}}, false}}) {
        // The last number is not given, so only the right board can show it.
        const std::string input = dir.write("s", panel.steps("12345678") + panel.steps("54902345") +
                                                     panel.steps("97860312"));
        const std::string texts =
            texts_of("script", input,
                     {"--chip", "tm1629", "--shows", "50ms=12345678", "--shows", "150ms=54902345"});
        BOOST_TEST(contains(texts, "12345678|54902345|97860312|"), board);
    }
}

BOOST_FIXTURE_TEST_CASE(two_digits_on_a_grid_are_found_from_a_count_too, search) {
    const two_digits_a_grid panel{{{{0, 1, 2, 3, 4, 5, 6}, {8, 9, 10, 11, 12, 13, 14}}}, true};
    std::string steps;
    for (int number = 23456788; number < 23456803; ++number) {
        steps += panel.steps(std::to_string(number));
    }
    BOOST_TEST(contains(texts_of("script", dir.write("s", steps), {"--chip", "tm1629"}),
                        "23456799|23456800|"),
               board);
}

BOOST_FIXTURE_TEST_CASE(the_mower_shows_both_of_its_errors, search) {
    const std::string texts = texts_of("replay", test::real_data("captures/e6_e1_highlight.sr"),
                                       {"--shows", "-E6-", "--shows", "-E1-"});
    BOOST_TEST(contains(texts, "-E6-|-E1-|-E6-|"));
}

BOOST_AUTO_TEST_SUITE_END()
