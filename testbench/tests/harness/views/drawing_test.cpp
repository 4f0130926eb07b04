// Tests how a picture is drawn in the terminal and as SVG.

#include "harness/boards/boards.hpp"
#include "harness/io/markup.hpp"
#include "harness/io/words.hpp"
#include "harness/views/svg.hpp"
#include "harness/views/terminal_panel.hpp"
#include "harness/views/terminal_text.hpp"
#include "tests/harness/views/pictures.hpp"

#include <boost/test/unit_test.hpp>

#include <sstream>

using test::contains;
using test::picture_of;

namespace {

/// Returns the record of a run that shows `picture`, on a matching board with no layout.
tm16sim::run_record run_showing(const tm16xx::picture& picture) {
    tm16sim::run_record run;
    run.picture = picture;
    run.board.digits.resize(picture.digits.size(),
                            tm16xx::board::generic(tm16xx::chips::tm1628).digits[0]);
    for (const auto& led : picture.indicators) {
        run.board.indicators.push_back({led.name, {}});
    }
    return run;
}

std::string text_of(const tm16xx::picture& picture, const tm16sim::terminal_style& style) {
    return tm16sim::draw_panel(run_showing(picture), style);
}

std::string svg_of(const tm16xx::picture& picture) {
    std::ostringstream out;
    tm16sim::write_svg(out, run_showing(picture).board, picture);
    return out.str();
}

std::string without_colours(std::string text) {
    for (std::size_t at = text.find('\x1b'); at != std::string::npos; at = text.find('\x1b', at)) {
        text.erase(at, text.find('m', at) + 1 - at);
    }
    return text;
}

} // namespace

BOOST_AUTO_TEST_SUITE(drawing)

BOOST_AUTO_TEST_CASE(plain_digits_are_ascii) {
    tm16xx::picture picture = picture_of({0x06, 0xDB, 0x4F, 0x66, 0x00, 0x7F});
    picture.indicators = {{"ready", true, 0.1F}, {"alarm", false, 0}};
    BOOST_TEST(text_of(picture, {}) == "............................\n"
                                       ":      _   _           _   :\n"
                                       ":   |  _|  _| |_|     |_|  :\n"
                                       ":   | |_ . _|   |     |_|  :\n"
                                       ":                          :\n"
                                       ": [*] ready  [ ] alarm     :\n"
                                       ":..........................:\n"
                                       "lit 10.0 % of the time\n");
}

BOOST_AUTO_TEST_CASE(every_board_fits_the_terminal) {
    for (const bool colour : {false, true}) {
        for (const unsigned columns : {20U, 40U, 80U, 200U}) {
            for (std::size_t digits = 0; digits <= 32; ++digits) {
                tm16xx::picture picture = picture_of(std::vector<std::uint8_t>(digits, 0xFF));
                picture.indicators.resize(12, {"电池 low", true, 0.1F});
                const std::string text = without_colours(text_of(picture, {colour, columns}));
                for (const std::string_view line : tm16sim::split(text, '\n')) {
                    BOOST_TEST(tm16sim::text_width(line) <= columns);
                }
            }
        }
    }
}

BOOST_AUTO_TEST_CASE(every_built_in_board_fits_the_terminal_with_all_its_leds) {
    for (const auto& each : tm16sim::builtin_boards()) {
        tm16sim::run_record run;
        run.board = tm16sim::choose_board(std::nullopt, each.name).board;
        run.picture = tm16xx::detail::make_picture(run.board, [](const auto&) { return 0.1F; });
        for (const unsigned columns : {20U, 40U, 80U}) {
            BOOST_TEST_INFO_SCOPE(each.name << " in " << columns << " columns");
            const std::string plain = tm16sim::draw_panel(run, {false, columns});
            const std::string both = plain + tm16sim::draw_panel(run, {true, columns});
            for (const std::string_view line : tm16sim::split(both, '\n')) {
                BOOST_TEST(tm16sim::text_width(line) <= columns);
            }
            const auto strokes = std::count(plain.begin(), plain.end(), '|');
            BOOST_TEST(static_cast<std::size_t>(strokes) == 4 * run.board.digits.size());
        }
    }
}

BOOST_AUTO_TEST_CASE(colour_shows_brightness) {
    const auto drawn = [](float brightness) {
        const std::string text = text_of(picture_of({0x7F}, brightness), {true});
        // The caption is cut off, because it always differs.
        return text.substr(0, text.rfind("\x1b[0m"));
    };
    BOOST_TEST(drawn(0) != drawn(1.0F / 128));
    BOOST_TEST(drawn(1.0F / 128) != drawn(4.0F / 128));
    BOOST_TEST(drawn(4.0F / 128) != drawn(14.0F / 128));
    BOOST_TEST(without_colours(drawn(0)) == without_colours(drawn(1)));
}

BOOST_AUTO_TEST_CASE(names_cannot_steer_the_terminal) {
    tm16xx::picture picture;
    picture.indicators = {{"\x1b[2J\n\u009b\u00a9", true, 0.1F}};
    BOOST_TEST(contains(text_of(picture, {}), ": [*] ?[2J??\u00a9 :"));
}

BOOST_AUTO_TEST_CASE(each_duty_looks_brighter_and_the_lowest_is_readable) {
    for (const float slots : {5.0F, 8.0F, 9.0F}) {
        int dimmer = 30;
        for (const float duty : {1.0F, 2.0F, 4.0F, 10.0F, 11.0F, 12.0F, 13.0F, 14.0F}) {
            const auto opacities = tm16sim::led_opacities(picture_of({0x01}, duty / 16 / slots));
            BOOST_TEST(opacities.at(0) > dimmer);
            BOOST_TEST(opacities.at(0) <= 100);
            BOOST_TEST(opacities.at(1) == 0);
            dimmer = opacities.at(0);
        }
    }
}

BOOST_AUTO_TEST_CASE(svg_has_a_shape_for_each_led_at_its_own_brightness) {
    tm16xx::picture picture = picture_of({0x06}, 1);
    picture.indicators = {{"lock", true, 0.175F / 8}};
    const std::string svg = svg_of(picture);
    std::string opacities;
    for (const std::string_view line : tm16sim::split(svg, '\n')) {
        if (tm16sim::starts_with(line, "<path opacity=")) {
            opacities.append(tm16sim::split(line, '"').at(1)).append(" ");
        }
    }
    BOOST_TEST(opacities == "0 1 1 0 0 0 0 0 0.5 ");
}

BOOST_AUTO_TEST_CASE(names_stay_text_in_svg) {
    tm16xx::picture picture = picture_of({0x39});
    picture.text = "<";
    picture.indicators = {{"</script>&{}", true, 0.1F}};
    BOOST_TEST(contains(svg_of(picture), ">&#60;/script&#62;&#38;{}</text>"));
    BOOST_TEST(contains(svg_of(picture), "<title>&#60;</title>"));
}

BOOST_AUTO_TEST_CASE(what_xml_cannot_hold_is_replaced) {
    BOOST_TEST(tm16sim::escape_markup("\x01\xFFµ\uFFFF\"") == "\uFFFD\uFFFDµ\uFFFD&#34;");
}

BOOST_AUTO_TEST_SUITE_END()
