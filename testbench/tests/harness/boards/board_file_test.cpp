#include "harness/boards/boards.hpp"
#include "tests/support/files.hpp"
#include "wiring_text.hpp"

#include <algorithm>
#include <cctype>

namespace test {
namespace {

constexpr std::string_view oven = R"(chip = "tm1628"
key_diodes = false
dio_pull_up = true

[display]
segments = ["SEG1", "SEG2", "SEG3", "SEG4", "SEG5", "SEG6", "SEG7", "SEG8"]
digits = ["GRID2", "GRID1"]

[leds]
colon = ["SEG5", "GRID5"]
bell = [["GRID6", "SEG12"], ["KS2", "GRID6"]]

[keys]
power = ["K1", "KS10"]
light = ["SEG3", "K2"]
)";

tm16xx::board parse(std::string_view text) {
    return tm16sim::parse_board(text, "dir/oven.toml").board;
}

void check_refused(const std::string& text, std::string_view expected) {
    check_refusal([&] { parse(text); }, expected);
}

std::string repeated(std::string_view text, unsigned times) {
    std::string all;
    while (times-- > 0) {
        all += text;
    }
    return all;
}

} // namespace

BOOST_AUTO_TEST_SUITE(board_file)

BOOST_AUTO_TEST_CASE(is_read_in_the_order_of_its_lines) {
    const tm16xx::board board = parse(oven);
    BOOST_TEST(board.name == "oven");
    BOOST_TEST((!board.key_diodes && board.dio_pull_up));
    BOOST_REQUIRE_EQUAL(board.digits.size(), 2U);
    BOOST_TEST(places(board.digits[0]) == "1x2 2x2 3x2 4x2 5x2 6x2 7x2 8x2");
    BOOST_TEST(indicators_of(board) == "colon=5x5;bell=12x6 2x6;");
    BOOST_TEST(keys_of(board) == "power=K1/KS10;light=K2/KS3;");
}

BOOST_AUTO_TEST_CASE(letter_case_does_not_count) {
    std::string upper{oven};
    std::transform(upper.begin(), upper.end(), upper.begin(),
                   [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
    BOOST_TEST(keys_of(parse(upper)) == "POWER=K1/KS10;LIGHT=K2/KS3;");
    BOOST_TEST(!parse(upper).key_diodes);
    BOOST_TEST(indicators_of(parse("[Leds]\n'a=True' = ['seg1', ' Grid2']")) == "a=True=1x2;");
}

BOOST_AUTO_TEST_CASE(is_read_as_people_save_it) {
    std::string windows = "\xFF\xFE";
    for (const char c : oven) {
        windows += c == '\n' ? std::string{"\r\0\n\0", 4} : std::string{c, '\0'};
    }
    const scratch_dir dir;
    for (const std::string& bytes :
         {windows, "\xEF\xBB\xBF" + std::string{oven},
          "# \xB5\xE7\xD4\xB4\xBC\xFC\n" + std::string{oven},
          "name\u00A0= 'x'\n" + std::string{oven}, "# Ger\xE4t\n" + std::string{oven}}) {
        const auto read = tm16sim::choose_board(std::nullopt, dir.write("oven.toml", bytes));
        BOOST_TEST(keys_of(read.board) == "power=K1/KS10;light=K2/KS3;");
    }
}

BOOST_AUTO_TEST_CASE(several_displays_follow_each_other) {
    const tm16xx::board board = parse(R"(name = "Oven <2>"
        [[display]]
        segments = ["SEG1", "SEG2", "SEG3", "SEG4", "SEG5", "SEG6", "SEG7"]
        digits = ["GRID1"]
        [[display]]
        segments = ["GRID1", "GRID2", "GRID3", "GRID4", "GRID5", "GRID6", "GRID7"]
        digits = ["SEG9"])");
    BOOST_TEST(board.name == "Oven <2>");
    BOOST_TEST(places(board.digits.at(0)) == "1x1 2x1 3x1 4x1 5x1 6x1 7x1 -");
    BOOST_TEST(places(board.digits.at(1)) == "9x1 9x2 9x3 9x4 9x5 9x6 9x7 -");
}

BOOST_AUTO_TEST_CASE(a_pin_of_a_chain_names_its_chip) {
    const tm16xx::board board = parse(R"(chip = "tc8168"
        chain = 3
        commons_active_low = true
        leds = {first = ["D9", "C0"], third = ["u3.d8", "C7"]}
        keys = {start = ["K4", "U2.C1"]})");
    BOOST_TEST(indicators_of(board) == "first=10x1;third=9x8;");
    BOOST_TEST(board.indicators.at(0).leds[0].chip == 0U);
    BOOST_TEST(board.indicators.at(1).leds[0].chip == 2U);
    BOOST_TEST(keys_of(board) == "start=K4/KS10;");
    BOOST_TEST(board.commons_active_low);
}

BOOST_AUTO_TEST_CASE(a_pin_that_the_chip_lacks_is_refused) {
    const auto lacks = [](const std::string& chip, const std::string& pin) {
        check_refused("chip = '" + chip + "'\n[leds]\nx = [\n'" + pin + "', '']",
                      "dir/oven.toml:4: the " + chip + " has no pin \"" + pin +
                          "\". Its pins are ");
    };
    for (const char* pin : {"SEG0", "SEG11", "SEG15", "GRID8", "K3", "KS11"}) {
        lacks("tm1628", pin);
    }
    for (const char* pin : {"D8", "D9", "C7"}) {
        lacks("tc8168a", pin);
    }
    lacks("tm1638", "SEG12");
    lacks("tc8168", "GRID1");
}

BOOST_AUTO_TEST_CASE(an_unknown_word_gets_its_line_and_the_nearest_one) {
    check_refused("\nkey_diode = true",
                  R"(:2: unknown setting "key_diode"; did you mean "key_diodes"?)");
    check_refused("[display]\ndigts = []",
                  R"(:2: unknown setting "digts"; did you mean "digits"?)");
    check_refused("chip = 'tm1682'", R"(:1: unknown chip "tm1682"; did you mean "tm1628"?)");
    check_refused("[leds]\nx = ['SEG1', 'GIRD2']", R"(did you mean "GRID2"?)");
}

BOOST_AUTO_TEST_CASE(impossible_wiring_is_refused) {
    check_refused("[leds]\nx = ['SEG1', 'SEG2']", ":2: an LED goes between a SEG and a GRID pin");
    check_refused("[keys]\nx = ['K1', 'GRID1']",
                  ":2: a key goes between a K line and one of KS1 to");
    check_refused("[keys]\nx = ['K1', 'SEG12']", "not between K1 and SEG12");
    check_refused("commons_active_low = true\n" + std::string{oven},
                  ":1: commons_active_low is for the");
    check_refused("chain = 2", ":1: the tm1628 has no UL pin");
    const std::string chain = "chip = 'tc8168'\nchain = 2\n";
    check_refused(chain + "leds.x = ['U1.D0', 'U2.C0']",
                  ":3: both pins of an LED must be on one chip");
    check_refused(chain + "leds.x = ['D0', 'U3.C0']", R"(:3: there is no chip "U3")");
    check_refused(chain + "key_diodes = false\nkeys.x = ['K1', 'C0']", ":3: keys on the commons");
}

BOOST_AUTO_TEST_CASE(settings_alone_go_with_the_generic_wiring) {
    const tm16xx::board board = parse("chip = 'tm1638'\ndio_pull_up = false");
    BOOST_TEST(!board.dio_pull_up);
    BOOST_TEST(board.digits.size() == 8U);
    BOOST_TEST(board.keys.size() == 24U);
    BOOST_TEST(parse("chip = 'tc8168'\nchain = 3").digits.size() == 24U);
}

BOOST_AUTO_TEST_CASE(a_wrong_form_is_refused) {
    check_refused("[keys]\nok = ['K1', 'KS1']\nkey_diodes = false",
                  R"(:3: "key_diodes" does not belong in [keys]; move it to the top)");
    check_refused("", "dir/oven.toml: the board is empty");
    check_refused("\nchip = tm1628", ":2: not valid TOML");
    check_refused("[keys]\n电源 = ['K1', 'KS1']",
                  ":2: a character outside ASCII must be in straight");
    check_refused("chip = 1628", ":1: expected a text in quotes");
    check_refused("key_diodes = 'no'", ":1: expected true or false");
    check_refused("chain = 0", ":1: chain must be a number from 1 to 64");
    check_refused("leds = 3", ":1: expected a table");
    check_refused("[leds]\nx = []", ":2: expected a list of an LED's two pins");
    check_refused("[leds]\n'' = []", ":2: a name cannot be empty");
    check_refused("[keys]\nok = []\nOK = []", R"(:3: "OK" appears twice)");
    check_refused("[display]\ndigits = ['GRID1']", ":1: [display] needs both");
    check_refused("[display]\ndigits = ['GRID1']\nsegments = ['SEG1']",
                  ":3: expected a list of 7 or 8");
    check_refused("[display]\ndigits = []\nsegments = [" + repeated("'SEG1',", 7) + "]",
                  R"(:3: "SEG1" is in the list twice)");
}

BOOST_AUTO_TEST_CASE(nesting_and_size_are_limited) {
    check_refused("\nx = " + repeated("[", 100'000),
                  ":2: tables and lists are nested more than 16 deep");
    check_refused("\n" + repeated("a.", 100'000) + "a = 1",
                  ":2: tables and lists are nested more than 16 deep");
    check_refused("x = '''\n\"''''\n[" + repeated("\"\\\"\".", 17),
                  ":3: tables and lists are nested more than 16 deep");
    check_refused(repeated("# 16 characters\n", 65'537), "at most 1 MiB");
    const std::string text = repeated("[.", 50);
    BOOST_TEST(parse("#" + text + "\nname = '" + text + "'\n" + std::string{oven}).name == text);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
