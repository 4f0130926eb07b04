#include "harness/boards/boards.hpp"
#include "wiring_text.hpp"

namespace test {

using tm16sim::choose_board;

BOOST_AUTO_TEST_SUITE(builtin)

BOOST_AUTO_TEST_CASE(generic_fits_every_chip) {
    const std::map<std::string, std::pair<unsigned, unsigned>> unusual{
        {"tm1638", {8, 24}}, {"tc8168", {8, 0}},  {"tc8168a", {7, 0}}, {"tm1616", {4, 0}},
        {"tm1618", {4, 5}},  {"aip1618", {4, 5}}, {"tm1620", {6, 0}},  {"tm1623", {7, 30}},
        {"tm1624", {7, 0}},  {"tm1629", {8, 32}}, {"tm1629a", {8, 0}}, {"tm1630", {4, 7}},
        {"tm1639", {8, 8}},  {"pt6961", {7, 30}}, {"fd620", {4, 7}},   {"tm1637", {6, 16}},
        {"tm1651", {4, 7}},  {"tm1640", {16, 0}}, {"tm1650", {4, 28}}, {"fd650", {4, 28}},
        {"fd655", {5, 28}},  {"fd6551", {5, 0}}};
    BOOST_TEST(tm16sim::chip_names().size() == 32U);
    for (const std::string& chip : tm16sim::chip_names()) {
        const auto [digits, keys] =
            unusual.count(chip) != 0 ? unusual.at(chip) : std::pair{7U, 20U};
        const tm16xx::board board = choose_board(chip).board;
        BOOST_TEST_INFO_SCOPE(chip);
        BOOST_TEST(board.digits.size() == digits);
        BOOST_TEST(board.keys.size() == keys);
    }
    BOOST_TEST(places(choose_board("tm1628").board.digits[1]) == "1x2 2x2 3x2 4x2 5x2 6x2 7x2 8x2");
    BOOST_TEST(places(choose_board("tm1618").board.digits[1]) ==
               "1x2 2x2 3x2 4x2 5x2 12x2 13x2 14x2");
    BOOST_TEST(places(choose_board("tm1639").board.digits[1]) ==
               "1x2 2x2 3x2 4x2 9x2 10x2 11x2 12x2");
}

BOOST_AUTO_TEST_CASE(the_chip_is_the_given_one_else_the_boards_else_the_tm1628) {
    BOOST_TEST(choose_board(std::nullopt).chip == "tm1628");
    BOOST_TEST(choose_board(std::nullopt, "LX790").chip == "tm1668");
    BOOST_TEST(choose_board("PT6964", "lx790").chip == "pt6964");
}

BOOST_AUTO_TEST_CASE(the_list_names_each_board_with_its_chip) {
    std::string listed;
    for (const auto& board : tm16sim::builtin_boards()) {
        listed += board.name + '=' + board.chip + ' ';
        BOOST_TEST(!board.description.empty());
        BOOST_TEST(tm16sim::is_builtin_board(board.name));
        BOOST_TEST(choose_board(std::nullopt, board.name).board.name == board.name);
    }
    BOOST_TEST(
        listed ==
        "generic=any lx790=tm1668 tanix-tx3-mini=fd628 led-and-key=tm1638 "
        "qyf=tm1638 tc8168-32=tc8168 qyf-swapped=tm1638 jy-lkm1638=tm1638 a95x-f2=fd628 g9sx=fd628 "
        "m82=fd628 t95m=fd628 tanix-tx9-pro=fd628 vorke-z5=fd628 x88-pro-10=fd628 x96-max=fd628 "
        "kitchen-timer=tm1628 tm1637-clock=tm1637 tm1637-6=tm1637 tm1640-16=tm1640 "
        "wemos-matrix=tm1640 tm1650-4=tm1650 hk1-max=fd6551 ");
    BOOST_TEST(!tm16sim::is_builtin_board("qyf.toml"));
}

BOOST_AUTO_TEST_CASE(lx790) {
    const tm16xx::board board = choose_board(std::nullopt, "lx790").board;
    BOOST_REQUIRE_EQUAL(board.digits.size(), 4U);
    BOOST_TEST(places(board.digits[3]) == "4x1 4x2 4x3 4x4 4x5 4x6 4x7 -");
    BOOST_TEST(indicators_of(board) == "clock=5x1 5x2;wifi=5x3 5x4;lock=5x5 5x6;"
                                       "battery=7x1 7x2 7x3;upper-dot=7x4;lower-dot=7x5;");
}

BOOST_AUTO_TEST_CASE(tanix_tx3_mini) {
    const tm16xx::board board = choose_board(std::nullopt, "tanix-tx3-mini").board;
    BOOST_REQUIRE_EQUAL(board.digits.size(), 4U);
    BOOST_TEST(places(board.digits[0]) == "4x4 5x4 6x4 1x4 2x4 3x4 7x4 -");
    BOOST_TEST(place(board.digits[3][0]) == "4x1");
    BOOST_TEST(indicators_of(board) ==
               "alarm=1x5;usb=2x5;play=3x5;pause=4x5;colon=5x5;lan=6x5;wlan=7x5;");
}

BOOST_AUTO_TEST_CASE(led_and_key) {
    const tm16xx::board board = choose_board(std::nullopt, "led-and-key").board;
    BOOST_TEST(places(board.digits.at(7)) == "1x8 2x8 3x8 4x8 5x8 6x8 7x8 8x8");
    BOOST_TEST(indicators_of(board) ==
               "LED1=9x1;LED2=9x2;LED3=9x3;LED4=9x4;LED5=9x5;LED6=9x6;LED7=9x7;LED8=9x8;");
    BOOST_TEST(keys_of(board) == "S1=K3/KS1;S2=K3/KS3;S3=K3/KS5;S4=K3/KS7;"
                                 "S5=K3/KS2;S6=K3/KS4;S7=K3/KS6;S8=K3/KS8;");
    BOOST_TEST((board.key_diodes && board.dio_pull_up));
}

BOOST_AUTO_TEST_CASE(qyf) {
    const tm16xx::board board = choose_board(std::nullopt, "qyf").board;
    BOOST_TEST(places(board.digits.at(0)) == "8x1 8x2 8x3 8x4 8x5 8x6 8x7 8x8");
    BOOST_TEST(place(board.digits.at(7)[0]) == "1x1");
    BOOST_REQUIRE_EQUAL(board.keys.size(), 16U);
    for (unsigned n = 0; n < 16; ++n) {
        BOOST_TEST(board.keys[n].name == "S" + std::to_string(n + 1));
        BOOST_TEST((board.keys[n].k == n / 8 && board.keys[n].ks == n % 8));
    }
    BOOST_TEST(!board.key_diodes);
}

BOOST_AUTO_TEST_CASE(tc8168_32) {
    const tm16xx::board board = choose_board(std::nullopt, "tc8168-32").board;
    BOOST_TEST(board.chain == 4U);
    BOOST_REQUIRE_EQUAL(board.digits.size(), 32U);
    for (unsigned n = 0; n < 32; ++n) {
        const auto point = board.digits[n][7].value_or(tm16xx::board::led{});
        BOOST_TEST((point.chip == n / 8 && point.grid == n % 8 && point.segment == 7));
    }
}

BOOST_AUTO_TEST_CASE(a_wrong_choice_is_explained) {
    check_refusal([] { choose_board("tm1682"); }, R"(did you mean "tm1628"?)");
    check_refusal([] { choose_board("z80", "qyf"); }, "tm1628, ");
    check_refusal([] { choose_board("ht1628b"); }, "The nearest is the tm1628");
    check_refusal([] { choose_board("TM1636"); }, "The nearest is the tm1637");
    check_refusal([] { choose_board(std::nullopt, "led-and-keys"); }, R"(mean "led-and-key"?)");
    check_refusal([] { choose_board(std::nullopt, "no/such.toml"); }, "no/such.toml: ");
    check_refusal([] { choose_board("tm1628", "qyf"); }, R"(the tm1628 has no pin "GRID8")");
    check_refusal([] { choose_board("tc8168a", "tc8168-32"); }, "the tc8168a has no UL pin");
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
