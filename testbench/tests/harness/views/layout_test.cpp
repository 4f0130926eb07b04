// Tests how a board file's layout is drawn in the SVG and in the terminal.

#include "harness/boards/boards.hpp"
#include "harness/boards/layout.hpp"
#include "harness/views/appearance.hpp"
#include "harness/views/board_drawing.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

#include <boost/test/unit_test.hpp>

#include <set>
#include <sstream>

using test::contains;

namespace {

struct drawn_board {
    explicit drawn_board(const std::string& name)
        : board{tm16sim::choose_board(std::nullopt, name).board} {}

    /// Returns the first two numbers that follow `start` in an SVG element.
    static tm16sim::point place_in(const std::string& shape, std::string_view start) {
        tm16sim::point at;
        BOOST_TEST_REQUIRE(contains(shape, start));
        std::istringstream numbers{shape.substr(shape.find(start) + start.size())};
        BOOST_TEST_REQUIRE(static_cast<bool>(numbers >> at.x >> at.y), shape);
        return at;
    }

    /// Returns the left end of a digit's middle bar.
    tm16sim::point digit(std::size_t n) const {
        return place_in(drawing.leds[8 * n + 6].shape, "\"M");
    }
    const tm16sim::board_drawing::led& led(std::size_t n) const {
        return drawing.leds[tm16sim::indicator_number(board, n)];
    }
    tm16sim::point lamp(std::size_t n) const { return place_in(led(n).shape, "\"M"); }
    tm16sim::point key(std::size_t n) const { return place_in(drawing.keys[n], "translate("); }

    tm16xx::board board;
    tm16sim::board_drawing drawing = tm16sim::draw_board(board);
};

const std::string alphanumeric = R"(
[display]
digits = ["GRID1", "GRID2"]
[display.segments]
a = "SEG1"
b = "SEG2"
c = "SEG3"
d = "SEG4"
e = "SEG5"
f = "SEG6"
g = "SEG7"
h = "SEG8"
j = "SEG9"
k = "SEG10"
l = "SEG12"
m = "SEG13"
n = "SEG14"
)";

const std::string small_matrix = R"(
[matrix]
rows = ["GRID1", "GRID2"]
columns = ["SEG3", "SEG2", "SEG1"]
)";

} // namespace

BOOST_AUTO_TEST_SUITE(layout)

BOOST_AUTO_TEST_CASE(the_leds_and_keys_of_led_and_key_line_up_with_its_digits) {
    // The second board is a file from an earlier release, which has no layout.
    for (const char* name : {"led-and-key", TM16XX_SOURCE_DIR
                             "/testbench/tests/tm16sim/command/released/led-and-key.toml"}) {
        const drawn_board drawn{name};
        for (std::size_t n = 0; n < 8; ++n) {
            const double centre = drawn.digit(n).x + tm16sim::digit_size.x / 2;
            BOOST_TEST(std::abs(drawn.key(n).x - centre) < 2);
            BOOST_TEST(std::abs(drawn.lamp(n).x + 11 - centre) < 2); // Its radius is 11.
            BOOST_TEST(drawn.key(n).y > drawn.digit(n).y);
        }
    }
    const drawn_board built_in{"led-and-key"};
    BOOST_TEST(built_in.lamp(0).y < built_in.digit(0).y);
}

BOOST_AUTO_TEST_CASE(the_keypad_of_the_qyf_is_four_by_four) {
    const drawn_board drawn{"qyf"};
    for (std::size_t n = 1; n < 16; ++n) {
        BOOST_TEST(drawn.key(n).x == drawn.key(n % 4).x);
        BOOST_TEST((drawn.key(n).y > drawn.key(n - 1).y) == (n % 4 == 0));
    }
}

BOOST_AUTO_TEST_CASE(a_lens_of_two_colours_is_one_shape_lit_twice) {
    const drawn_board drawn{"jy-lkm1638"};
    BOOST_TEST(drawn.led(2).shape == drawn.led(10).shape);
    BOOST_TEST(drawn.led(2).light == tm16sim::led_colour_named("red"));
    BOOST_TEST(drawn.led(10).light == tm16sim::led_colour_named("green"));
    const test::scripted run{"send 40\nsend C0 00 01 00 02 00 03\nsend 8F",
                             {"--board", "jy-lkm1638"}};
    BOOST_TEST(contains(run.out, ": [r] [g] [*] [ ] [ ] [ ] [ ] [ ] LED1-LED8 :"), run.out);
}

BOOST_AUTO_TEST_CASE(every_led_of_every_built_in_board_has_a_shape_of_its_own) {
    for (const auto& each : tm16sim::builtin_boards()) {
        const drawn_board drawn{each.name};
        const auto lights = tm16xx::lights_of(
            tm16xx::detail::make_picture(drawn.board, [](const auto&) { return 0.1F; }));
        BOOST_TEST_REQUIRE(lights.size() == drawn.drawing.leds.size());
        std::set<std::pair<std::string, tm16sim::colour>> shapes;
        for (std::size_t n = 0; n < lights.size(); ++n) {
            const auto& [shape, light] = drawn.drawing.leds[n];
            BOOST_TEST_INFO(each.name << ", LED " << n);
            BOOST_TEST(lights[n].lit == (light != 0 && shapes.emplace(shape, light).second));
        }
    }
}

BOOST_AUTO_TEST_CASE(a_tv_box_shows_its_colon_between_the_digits) {
    for (const char* name : {"tanix-tx3-mini", TM16XX_SOURCE_DIR
                             "/testbench/tests/tm16sim/command/released/tanix-tx3-mini.toml"}) {
        const drawn_board drawn{name};
        BOOST_TEST(drawn.lamp(4).x > drawn.digit(1).x + tm16sim::digit_size.x);
        BOOST_TEST(drawn.lamp(4).x < drawn.digit(2).x);
        const test::scripted run{"send 40\nsend C0 74 00 79 00 5B 00 30 00 10\nsend 8A",
                                 {"--board", name}};
        BOOST_TEST(run.report["text"] == "1234");
        BOOST_TEST(contains(run.out, "  |  _| .  _| |_| "), run.out);
        BOOST_TEST(contains(run.out, "  | |_  .  _|   | "), run.out);
        BOOST_TEST(contains(run.out, ":\nduty 4/16, lit 3.1 % of the time\n"), run.out);
    }
}

BOOST_AUTO_TEST_CASE(a_decimal_point_can_light_the_colon) {
    const test::scripted run{"send 40\nsend C0 06 00 86 00 06 00 06\nsend 8F",
                             {"--board", "kitchen-timer"}};
    BOOST_TEST(run.report["text"] == "11.11");
    BOOST_TEST(contains(run.out, ":   |   | .   |   |  :\n:   |   | .   |   |  :"), run.out);
}

BOOST_AUTO_TEST_CASE(modules_are_drawn_apart) {
    tm16xx::board two = tm16sim::choose_board(std::nullopt, "led-and-key").board;
    const tm16sim::point one = tm16sim::draw_board(two).size;
    two.digits.resize(16, two.digits[0]);
    two.indicators.resize(16, two.indicators[0]);
    two.keys.resize(16, two.keys[0]);
    tm16sim::layout_of(two).modules = 2;
    const tm16sim::board_drawing drawing = tm16sim::draw_board(two);
    BOOST_TEST(drawing.size.x == one.x);
    BOOST_TEST(drawing.size.y > 2 * one.y);
    BOOST_TEST(contains(drawing.background, ">module 2<"));
    BOOST_TEST(drawn_board::place_in(drawing.keys[8], "translate(").y > one.y);
}

BOOST_AUTO_TEST_CASE(thirteen_segments_show_letters_in_the_mode_of_four_grids) {
    const test::scratch_dir dir;
    // The letter K consists of the segments e, f, g, k and n. X consists of h, k, l and n.
    const test::scripted run{"send 00\nsend 40\nsend C0 70 22 80 2A 00 00 00 00\nsend 8F\n"
                             "expect text \"KX\"\nexpect text \"KK\"",
                             {"--board", dir.write("b.toml", alphanumeric)}};
    BOOST_TEST(run.report["text"] == "KX");
    BOOST_TEST(run.report["expectations"][0]["passed"] == true);
    BOOST_TEST(run.report["expectations"][1]["passed"] == false);
    BOOST_TEST(contains(run.out, ": |  /    \\ /    :\n"
                                 ":  - -           :\n"
                                 ": |  \\    / \\    :\n"),
               run.out);
}

BOOST_AUTO_TEST_CASE(a_matrix_is_drawn_and_its_picture_can_be_expected) {
    const test::scratch_dir dir;
    const std::vector<std::string> board{"--board", dir.write("b.toml", small_matrix)};
    const test::scripted run{"send 40\nsend C0 04 00 03\nsend 8F\n"
                             "expect dots \"#..\" \".##\" for 1ms # a comment\n"
                             "expect dots \"#..\" \".#.\"\nexpect text \"\"",
                             board};
    BOOST_TEST(contains(run.out, ": # . .  :\n: . # #  :\n"), run.out);
    BOOST_TEST(run.report["expectations"][0]["passed"] == true);
    BOOST_TEST(run.report["expectations"][1]["passed"] == false);
    BOOST_TEST(run.report["expectations"][1]["actual"] == R"("#.." ".##")");
    BOOST_TEST(run.report["expectations"][2]["passed"] == false); // It is not blank.

    const auto error_of = [](const char* step, const std::vector<std::string>& options) {
        return test::scripted{step, options}.err;
    };
    BOOST_TEST(
        contains(error_of("expect dots \"#..\"", board), ":1: the picture needs 2 rows of 3"));
    BOOST_TEST(contains(error_of("expect dots \"#x.\"", board), "is not a row of dots"));
    BOOST_TEST(contains(error_of("expect dots #.. .##", board), "goes in quotes"));
    BOOST_TEST(contains(error_of("expect dots \"#\"", {}), "the board generic has no dot matrix"));
}

BOOST_AUTO_TEST_SUITE_END()
