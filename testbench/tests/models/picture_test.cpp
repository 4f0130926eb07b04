// Tests the text and the brightness that a panel's picture reports.

#include "tests/models/pin_host.hpp"

BOOST_AUTO_TEST_SUITE(picture)

using namespace test;
namespace chips = tm16xx::chips;

BOOST_FIXTURE_TEST_CASE(text_has_numerals_letters_points_and_unknowns, panel_bench) {
    fill({0x6D, 0, 0xBF, 0, 0x79, 0, 0x40, 0, 0x49, 0, 0x80});
    BOOST_TEST(panel.picture().text == "       ");
    send({0x8F});
    BOOST_TEST(panel.picture().text == "50.E-? . ");
}

BOOST_AUTO_TEST_CASE(a_pattern_draws_each_character_that_it_can_be) {
    using tm16xx::draws;
    BOOST_TEST(draws(0x6D, '5'));
    BOOST_TEST(draws(0x6D, 'S'));
    BOOST_TEST(draws(0x6D, 's'));
    BOOST_TEST(draws(0x50, 'R'));
    BOOST_TEST(draws(0x27, '7'));
    BOOST_TEST(!draws(0x6D, '6'));
    BOOST_TEST(!draws(0x58, 'C'));
}

/// Returns a picture of one digit with the segments in `lit` turned on. '1' and '2' are the halves
/// of the middle bar.
tm16xx::picture wide_digit(std::string_view lit, bool has_split_bar = true) {
    tm16xx::board board;
    board.digits.emplace_back();
    for (unsigned n = 0; n < 7; ++n) {
        board.digits[0][n] = {n, 0};
        board.inner[0][n] = {n + 7, 0};
    }
    if (!has_split_bar) {
        board.inner[0][0].reset();
    }
    return tm16xx::detail::make_picture(board, [&](const tm16xx::board::led& led) {
        return lit.find("abcdef12hjklmn"[led.segment]) != std::string_view::npos ? 0.1F : 0.0F;
    });
}

BOOST_AUTO_TEST_CASE(fourteen_segments_read_as_text) {
    std::string text;
    for (const char* lit : {"ef1kn", "bcefhk", "bcefln", "hkln", "ajm", "abef12n", "abcdefkl",
                            "abde12", "12jm", "", "hj"}) {
        text += wide_digit(lit).text;
    }
    BOOST_TEST(text == "KMWXTR02+ ?");
    BOOST_TEST(wide_digit("abcdef").shows(0, 'O'));
    BOOST_TEST(!wide_digit("abcdefkl").shows(0, 'O'));
    BOOST_TEST(!wide_digit("bcefhn").shows(0, 'M'));
    BOOST_TEST((wide_digit("ajm") != wide_digit("aj")));
}

BOOST_AUTO_TEST_CASE(thirteen_segments_have_a_whole_middle_bar) {
    BOOST_TEST(wide_digit("ef1kn", false).text == "K");
    BOOST_TEST(wide_digit("abcd1jm", false).text == "B");
    BOOST_TEST(wide_digit("abde1", false).text == "2");
}

BOOST_AUTO_TEST_CASE(dot_matrices_stand_side_by_side) {
    panel_bench bench{chips::tm1628, with_board(chips::tm1628, [](auto& board) {
                          board.digits.clear();
                          board.matrices = {{{{0, 0}, {1, 0}}}, {{{2, 0}}, {{2, 1}}}};
                      })};
    bench.fill({0x01, 0, 0x04});
    bench.send({0x8F});
    BOOST_TEST(tm16xx::dot_rows(bench.panel.picture()) == (std::vector<std::string>{"#..", "..#"}));
}

BOOST_AUTO_TEST_CASE(brightness_is_the_share_of_a_frame_and_follows_the_mode) {
    panel_bench bench{chips::tm1628, with_board(chips::tm1628, [](auto& board) {
                          board.indicators.push_back({"shared", {{13, 0}}});
                      })};
    bench.fill({0x01, 0x20, 0, 0, 0, 0, 0, 0, 0x06});
    bench.send({0x8F});
    BOOST_TEST(bench.panel.picture().digits[0].brightness[0] == 14.0F / 16 / 8);
    BOOST_TEST(!bench.panel.picture().indicators[0].lit); // The SEG14 pin is now GRID5.
    BOOST_TEST(bench.panel.picture().digits[4].pattern == 0x06);
    bench.send({0x00});
    bench.send({0x8A});
    BOOST_TEST(bench.panel.picture().indicators[0].brightness == 4.0F / 16 / 5);
    BOOST_TEST(bench.panel.picture().digits[4].pattern == 0);
}

BOOST_AUTO_TEST_CASE(keys_without_diodes_join_segments) {
    panel_bench bench{chips::tm1628,
                      with_board(chips::tm1628, [](auto& board) { board.key_diodes = false; })};
    bench.fill({0x06});
    bench.send({0x8F});
    bench.panel.press("K1/KS1");
    BOOST_TEST(bench.panel.picture().text[0] == '1');
    bench.panel.press("K1/KS2");
    BOOST_TEST(bench.panel.picture().text[0] == '7');
}

BOOST_AUTO_TEST_CASE(times_read_well) {
    BOOST_TEST(tm16xx::format_time(0ns) == "0 ns");
    BOOST_TEST(tm16xx::format_time(812500_ps) == "812.5 ns");
    BOOST_TEST(tm16xx::format_time(1us) == "1 µs");
    BOOST_TEST(tm16xx::format_time(1204us) == "1.204 ms");
    BOOST_TEST(tm16xx::format_time(-24h) == "-86400 s");
}

BOOST_AUTO_TEST_SUITE_END()
