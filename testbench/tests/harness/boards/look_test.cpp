// These tests cover the parts of a board file that say what the board looks like.

#include "harness/boards/boards.hpp"
#include "harness/boards/layout.hpp"
#include "wiring_text.hpp"

namespace test {
namespace {

// This board file has 12 lines, so the text that a test appends begins in line 13.
const std::string clock_radio = R"([display]
segments = ["SEG1", "SEG2", "SEG3", "SEG4", "SEG5", "SEG6", "SEG7"]
digits = ["GRID1", "GRID2", "GRID3", "GRID4"]
color = "Green"
[leds]
colon = ["SEG1", "GRID5"]
power = ["SEG2", "GRID5"]
supply = ["SEG3", "GRID5"]
net-blue = ["SEG4", "GRID5"]
[keys]
power = ["K1", "KS1"]
"tea time" = ["K1", "KS2"]
)";

tm16xx::board radio_with(const std::string& more) {
    return tm16sim::parse_board(clock_radio + more, "radio.toml").board;
}

/// Returns the rows of the first module as text. A digit is written as #, a colon as :, and a key
/// as its name in brackets.
std::string rows_of(const tm16xx::board& board) {
    std::string text;
    const std::vector<tm16sim::face> faces = tm16sim::faces_of(board);
    for (const tm16sim::face::row& row : faces.front().rows) {
        for (const tm16sim::face::cell& cell : row) {
            text += cell.joined || &cell == &row.front() ? "" : " ";
            text += cell.stack.empty() ? "." : "";
            for (const tm16sim::face::part& part : cell.stack) {
                text += &part == &cell.stack.front() ? "" : "/";
                text += cell.is_colon                       ? ":"
                        : cell.is_display()                 ? "#"
                        : cell.has(tm16sim::part_kind::key) ? '[' + part.label + ']'
                                                            : part.label;
            }
        }
        text += '|';
    }
    return text;
}

void check_look_refused(const std::string& more, std::string_view expected) {
    check_refusal([&] { radio_with(more); }, expected);
}

std::string named_segments(const std::string& more) {
    return "chip = 'tm1629'\n[display]\ndigits = ['GRID2']\n[display.segments]\na = 'SEG1'\n"
           "b = 'SEG2'\nc = 'SEG3'\nd = 'SEG4'\ne = 'SEG5'\nf = 'SEG6'\n" +
           more;
}

} // namespace

BOOST_AUTO_TEST_SUITE(look)

BOOST_AUTO_TEST_CASE(a_board_without_a_layout_gets_one) {
    BOOST_TEST(rows_of(radio_with("")) == "##:##|power supply net-blue|[power] [tea time]|");
}

BOOST_AUTO_TEST_CASE(rows_place_what_they_name_and_the_rest_follows) {
    BOOST_TEST(rows_of(radio_with("[layout]\nrows = ['[POWER] .', 'power/supply  # colon ###']")) ==
               "[power] .|power/supply #:###|net-blue|[tea time]|");
    BOOST_TEST(rows_of(radio_with("[layout]\nrows = [['tea time', '##', '##']]")) ==
               "[tea time] ## ##|colon power supply net-blue|[power]|");
}

BOOST_AUTO_TEST_CASE(the_signs_of_a_layout_come_before_names_that_look_like_them) {
    BOOST_TEST(rows_of(radio_with(
                   "'#' = ['K2', 'KS1']\n[layout]\nrows = ['# ###', '[#] power+supply']")) ==
               "# ###|[#] power+supply|colon net-blue|[power] [tea time]|");
}

BOOST_AUTO_TEST_CASE(a_layout_outlasts_a_platform_that_changes_the_board) {
    tm16xx::board board = radio_with("[layout]\nrows = ['net-blue ####']");
    board.indicators.push_back({"extra", {}});
    BOOST_TEST(rows_of(board) == "net-blue ####|colon power supply extra|[power] [tea time]|");
    board.indicators.clear();
    BOOST_TEST(rows_of(board) == "####|[power] [tea time]|");
}

BOOST_AUTO_TEST_CASE(an_led_has_its_given_colour_else_that_of_its_name_else_that_of_the_digits) {
    const auto faces = tm16sim::faces_of(radio_with("[colors]\nsupply = '#FF8001'"));
    const tm16sim::face::row& leds = faces.front().rows.at(1);
    BOOST_TEST(leds[0].stack[0].elements[0].light == tm16sim::led_colour_named("green"));
    BOOST_TEST(leds[1].stack[0].elements[0].light == 0xFF8001U);
    BOOST_TEST(leds[2].stack[0].elements[0].light == tm16sim::led_colour_named("blue"));
    BOOST_TEST(!tm16sim::colour_word_in("wired"));
}

BOOST_AUTO_TEST_CASE(a_wrong_layout_gets_its_line_and_cause) {
    const auto refused_row = [](const std::string& row, const std::string& cause) {
        check_look_refused("[layout]\nrows = [\n" + row + "]", "radio.toml:15: " + cause);
    };
    refused_row("'powr'", R"(unknown LED or key "powr"; did you mean "power"?)");
    refused_row("'power power'", R"("power" is in the layout twice; put the key's name in)");
    refused_row("'#####'", "the layout has more digits than the board, which has 4");
    refused_row("'matrix'", "the layout has more matrices than the board, which has 0");
    refused_row("'####:'", "a colon has to stand between two digits");
    refused_row("'#:#:#'", "nothing can light this colon");
    refused_row("'supply/[power]'", "only LEDs can be joined");
    refused_row("' '", "this row is empty");
    refused_row("3", "expected a text in quotes");
    check_look_refused("[layout]\nrows = ['tea time']", "write the row as a list");
    check_look_refused("[layout]\nrows = '####'", ":14: expected a list of rows");
    check_look_refused("[layout]\npcb = 'blau'", R"(:14: unknown colour "blau")");
    check_look_refused("[colours]\npower = '#12345g'", ":14: unknown colour");
    check_look_refused("[colours]\ndigits = 'red'", R"(:14: unknown LED "digits")");
}

BOOST_AUTO_TEST_CASE(segments_can_be_named) {
    const auto read = [](const std::string& more) {
        return tm16sim::parse_board(named_segments(more), "b.toml").board;
    };
    const tm16xx::board split = read("n = 'SEG16'\nG2 = 'SEG9'\ng1 = 'SEG7'\ndp = 'SEG8'");
    BOOST_TEST(places(split.digits.at(0)) == "1x2 2x2 3x2 4x2 5x2 6x2 7x2 8x2");
    BOOST_TEST(places(split.inner.at(0)) == "9x2 - - - - - 16x2");
    BOOST_TEST(read("g = 'SEG7'").inner.empty());
    BOOST_TEST(places(read("g = 'SEG7'\nj = 'SEG9'\nm = 'SEG9'").inner.at(0)) ==
               "- - 9x2 - - 9x2 -");

    check_refusal([&] { read(""); }, ":4: the middle bar needs either g, or both");
    check_refusal([&] { read("g = 'SEG7'\ng1 = 'SEG8'\ng2 = 'SEG9'"); }, "the middle bar needs");
    check_refusal([&] { read("g = 'SEG7'\ni = 'SEG8'"); }, R"(:12: unknown setting "i")");
    check_refusal([&] { read("g = 'SEG7'\nh = 'SEG2'"); },
                  ":12: SEG2 is already the pin of segment b");
}

BOOST_AUTO_TEST_CASE(a_matrix_has_its_pins_in_either_direction) {
    const auto read = [](const std::string& text) { return tm16sim::parse_board(text, "b").board; };
    const tm16xx::board board = read("[[matrix]]\nrows = ['GRID2']\ncolumns = ['SEG3', 'SEG1']\n"
                                     "[[matrix]]\nrows = ['SEG5', 'SEG4']\ncolumns = ['GRID1']");
    BOOST_TEST(board.digits.empty());
    BOOST_TEST(places(board.matrices.at(0).at(0)) == "3x2 1x2");
    BOOST_TEST(places(board.matrices.at(1).at(1)) == "4x1");
    check_refusal([&] { read("[matrix]\nrows = ['SEG1']"); }, ":1: [matrix] needs both");
    check_refusal([&] { read("[matrix]\nrows = ['SEG1']\ncolumns = ['SEG2']"); },
                  ":3: an LED goes between a SEG and a GRID pin");
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
