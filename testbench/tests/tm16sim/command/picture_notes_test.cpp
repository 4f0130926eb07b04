// Tests the notes that explain why the LEDs show the wrong thing.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

#include <fmt/format.h>

#include <random>

BOOST_AUTO_TEST_SUITE(picture_notes)

using test::contains;

/// Writes one word to each grid of a TM1638, and returns the run's notes, one on each line.
std::string notes_on(std::vector<unsigned> words, const std::string& board,
                     const std::string& more_steps = "") {
    words.resize(8);
    std::string steps = "send 40\nsend C0";
    for (const unsigned word : words) {
        steps += fmt::format(" {:02X} {:02X}", word & 0xFFU, word >> 8U);
    }
    const test::scripted run{steps + "\nsend 8F\nwait 50ms\n" + more_steps,
                             {"--chip", "tm1638", "--board", board}};
    std::string notes;
    for (const auto& note : run.report.at("notes")) {
        notes += note.get<std::string>() + '\n';
    }
    return notes;
}

const std::vector<unsigned> one_to_four{0x06, 0x5B, 0x4F, 0x66};
const std::vector<unsigned> hello{0x76, 0x79, 0x38, 0x38, 0x3F};

BOOST_AUTO_TEST_CASE(a_word_is_found_on_a_board_of_the_same_chip) {
    const std::string note = notes_on(hello, "qyf");
    BOOST_TEST(contains(note, "--board led-and-key"));
    BOOST_TEST(contains(note, "HELLO"));
    BOOST_TEST(notes_on(hello, "led-and-key") == "");
}

BOOST_AUTO_TEST_CASE(a_suggested_board_shows_the_promised_text) {
    // These bytes show 1234 on a common-anode board, where each grid is a segment and SEG8 to SEG5
    // are the digits.
    const std::string steps = "send C0 60 00 F0 00 B0 00 60 00 40 00 10 00 70 00\nsend 8F\n";
    const test::scripted run{steps, {"--chip", "fd628"}};
    const std::string note = run.report.at("notes").at(0);
    BOOST_TEST(contains(note, "the display reads \"1234\""));
    const std::size_t option = note.find("--board ");
    BOOST_TEST_REQUIRE(option != std::string::npos, note);
    const std::string rest = note.substr(option + 8);
    const test::scripted followed{steps, {"--board", rest.substr(0, rest.find_first_of(" ,"))}};
    BOOST_TEST(followed.report.at("text") == "1234");
}

BOOST_AUTO_TEST_CASE(random_patterns_rarely_get_a_guess) {
    std::mt19937 random{1};
    int guesses = 0;
    for (int round = 0; round < 40; ++round) {
        std::vector<unsigned> words(4);
        for (unsigned& word : words) {
            word = random() % 0x80;
        }
        guesses += notes_on(words, "qyf").find("A guess") != std::string::npos ? 1 : 0;
    }
    BOOST_TEST(guesses <= 2);
}

BOOST_AUTO_TEST_CASE(bars_and_spinners_are_no_scrambled_text) {
    BOOST_TEST(notes_on({0x01, 0x01, 0x03, 0x00, 0x0C, 0x18}, "led-and-key") == "");
    BOOST_TEST(notes_on({0x36, 0x36, 0x36, 0x30}, "led-and-key") == "");
}

BOOST_AUTO_TEST_CASE(a_number_that_is_upside_down_is_told_from_a_word) {
    BOOST_TEST(contains(notes_on({0x74, 0x79, 0x5B, 0x30}, "generic"),
                        "turned by 180°, the display reads \"1234\""));
    BOOST_TEST(contains(notes_on({0x3F, 0x3F, 0x3F, 0x30}, "generic"), "\"1000\""));
    BOOST_TEST(notes_on({0x6D, 0x3F, 0x30, 0x38}, "generic") == ""); // SOIL
    BOOST_TEST(notes_on({0x79, 0x3F, 0x3F, 0x5B}, "generic") == ""); // E002
    BOOST_TEST(notes_on({0x74, 0x79, 0x5B, 0x30}, "generic", "expect text \"hE2I\"") == "");
}

BOOST_AUTO_TEST_CASE(a_font_for_common_anodes_is_recognised) {
    BOOST_TEST(
        contains(notes_on({0xF9, 0xA4, 0xB0, 0x99}, "led-and-key"),
                 "inverted, since a 1 lights a segment on this chip, the display reads \"1234\""));
}

BOOST_AUTO_TEST_CASE(inverting_the_font_does_not_make_a_driver_fit_common_anodes) {
    BOOST_TEST(
        contains(notes_on({0xF9, 0xA4, 0xB0, 0x99}, "qyf"),
                 "--board led-and-key, and with every bit inverted, the display reads \"1234\""));
}

BOOST_AUTO_TEST_CASE(the_expected_text_shows_that_digits_are_in_the_other_order) {
    BOOST_TEST(contains(notes_on(one_to_four, "led-and-key", "expect text \"4321\""),
                        "digits in the other order"));
    BOOST_TEST(
        contains(notes_on(one_to_four, "led-and-key", "expect text \"2134\""), "in other places"));
    BOOST_TEST(notes_on(one_to_four, "led-and-key", "expect text \"5678\"") == "");
}

BOOST_AUTO_TEST_CASE(bits_with_no_led_are_named_while_others_are_lit) {
    const std::vector<unsigned> green{0x206, 0x25B};
    const std::string note = notes_on(green, "led-and-key");
    BOOST_TEST(contains(note, "has no LED: SEG10 of GRID1, GRID2."));
    BOOST_TEST(contains(note, "jy-lkm1638"));
    BOOST_TEST(
        contains(notes_on({0x206, 0x45B}, "led-and-key"), "SEG10 of GRID1; bit 10 of GRID2."));
    BOOST_TEST(notes_on(green, "jy-lkm1638") == "");
    BOOST_TEST(notes_on(std::vector<unsigned>(8, 0xFFFF), "led-and-key") == "");
    BOOST_TEST(notes_on(std::vector<unsigned>(8, 0x03FF), "led-and-key") == "");
}

BOOST_AUTO_TEST_CASE(an_expected_point_that_was_never_set_is_named) {
    const std::string expected = "expect text \"12.34\"";
    BOOST_TEST(contains(notes_on(one_to_four, "led-and-key", expected),
                        "SEG8, which lights the points of this board, was never set"));
    BOOST_TEST(contains(notes_on({}, "qyf", "send C2 80\n" + expected), "GRID8, which lights"));
    BOOST_TEST(notes_on({0x86, 0x5B, 0x4F, 0x66}, "led-and-key", expected) == "");
}

BOOST_AUTO_TEST_CASE(a_finding_that_explains_the_ram_leaves_no_room_for_a_guess) {
    const test::scripted run{"send 40 C0 06 5B 4F 66 6D 7D\nsend 8F\n"};
    BOOST_TEST(contains(run.out, "data-without-address"));
    BOOST_TEST(run.report.at("notes").empty(), run.err);
}

BOOST_AUTO_TEST_SUITE_END()
