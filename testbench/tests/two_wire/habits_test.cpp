// Popular drivers deviate from the datasheets, but work on real chips. Each case here reproduces
// the edges of one driver. The model must show the right text and keys, with no warning.

#include "tests/support/findings.hpp"
#include "tests/two_wire/habits_host.hpp"

#include <boost/test/unit_test.hpp>

namespace habits {
namespace {

namespace chips = tm16xx::chips;

const std::vector<unsigned> one_to_four{0x06, 0x5B, 0x4F, 0x66};

/// Returns a board with four digits, starting at `first_grid`.
tm16xx::board four_digits(const tm16xx::chip_descriptor& chip, unsigned first_grid = 0) {
    tm16xx::board board = tm16xx::board::generic(chip);
    board.digits.erase(board.digits.begin(), board.digits.begin() + first_grid);
    board.digits.resize(4);
    return board;
}

/// Returns the usual TM1637 module, which has a colon on bit 7 of GRID2 and no points.
tm16xx::board clock_module() {
    tm16xx::board board = four_digits(chips::tm1637);
    for (tm16xx::board::digit& digit : board.digits) {
        digit.back().reset();
    }
    board.indicators.push_back({"colon", {{7, 1}}});
    return board;
}

/// Returns the same module with 10 kΩ and 10 nF on both wires, as some makers build it.
tm16xx::board slow_clock_module() {
    tm16xx::board board = clock_module();
    board.clk_capacitance = board.dio_capacitance = 10e-9;
    return board;
}

void show_on_tm1637(host& mcu, unsigned points = 0) {
    std::vector<unsigned> data{0xC0};
    for (const unsigned digit : one_to_four) {
        data.push_back(digit | points);
    }
    mcu.send({0x40});
    mcu.send(data);
    mcu.send({0x8F});
}

void show_on_tm1650(host& mcu, unsigned control) {
    for (unsigned n = 0; n < one_to_four.size(); ++n) {
        mcu.send({0x68 + 2 * n, one_to_four[n]});
    }
    mcu.send({0x48, control});
}

void check_tm1637_keys(host& mcu) {
    BOOST_TEST(mcu.read_keys(0x42) == 0xFFU);
    for (const auto& [key, code] : {std::pair{"K1/SEG1", 0xF7U}, {"K2/SEG8", 0xE8U}}) {
        mcu.set_key(key, true);
        BOOST_TEST(mcu.read_keys(0x42) == code);
        BOOST_TEST(mcu.read_keys(0x42) == code);
        mcu.set_key(key, false);
        BOOST_TEST(mcu.read_keys(0x42) == 0xFFU);
    }
}

void check_tm1650_keys(host& mcu, unsigned command) {
    BOOST_TEST(mcu.read_keys(command) == 0x2EU);
    for (const auto& [key, code] : {std::pair{"KI1/DIG1", 0x44U}, {"KI7/DIG4", 0x77U}}) {
        mcu.set_key(key, true);
        BOOST_TEST(mcu.read_keys(command) == code);
        mcu.set_key(key, false);
        BOOST_TEST(mcu.read_keys(command) == code - 0x40);
    }
}

/// Ends the run, and checks that the display shows `text`. The only findings allowed are those that
/// `infos` names.
void check_end(host& mcu, const std::string& text, const std::string& infos = "") {
    mcu.pass(50);
    mcu.panel.finish();
    BOOST_TEST(mcu.panel.picture().text == text);
    BOOST_TEST(test::rule_names(mcu.panel.findings()) == infos);
    for (const tm16xx::finding& found : mcu.panel.findings()) {
        BOOST_TEST((found.severity == tm16xx::severity::info), to_string(found));
    }
}

// avishorp/TM1637 is open-drain, and holds DIO low once it has seen an ACK.
habit avishorp() {
    return {100, "cz dz", "d0 w", "c0 w dx w cz w", "c0 dz w cz w ? d0 w c0 w", "d0 w cz w dz w"};
}

// ESPHome begins with both wires low, and pulls the ninth bit of the key byte low.
void run_esphome(const tm16xx::board& board) {
    habit edges = avishorp();
    edges.set_up = "c0 d0";
    edges.before_read = "d0 w dz w";
    edges.read_bit = "cz w ? c0 w";
    edges.after_read = "d0 w cz w c0 w dz w";
    host mcu{chips::tm1637, board, edges};

    // The first command has no start, so the chip takes no notice of it and gives no ACK.
    for (unsigned n = 0; n < 8; ++n) {
        mcu.make(edges.bit, n == 6);
    }
    BOOST_TEST(mcu.make("c0 dz w cz w ? w c0 w"));
    mcu.make(edges.stop);
    mcu.send({0xC0, 0, 0, 0, 0, 0, 0});
    mcu.send({0x8F});

    check_tm1637_keys(mcu);
    show_on_tm1637(mcu);
    check_end(mcu, "1234");
}

// The constructors of maxint-rd/TM16xx and of the TM1640 drivers send a start and one clock pulse.
const std::string start_and_one_clock = "d0 c0 d1 c1";

// These TM1640 drivers treat DIO as a strobe, so a byte that ends in a 1 gets no stop.
habit dio_as_strobe() {
    return {0, start_and_one_clock, "d0", "c0 db c1", "", "d1"};
}

// Returns the edges of a hardware I²C controller that runs at about 100 kHz.
habit i2c_controller(bool acknowledges_keys) {
    return {2,
            "",
            "d0 w w",
            "c0 w dx w cz w w",
            "c0 w dz w cz w ? w",
            "c0 w d0 w cz w w dz w w",
            "",
            "c0 w dz w cz w ? w",
            acknowledges_keys ? "c0 w d0 w cz w w" : "c0 w dz w cz w w",
            250};
}

// Imitates Linux's tm16xx driver on i2c-gpio, which reads the key byte without a ninth clock.
void run_linux(const tm16xx::chip_descriptor& chip, unsigned first_grid, bool has_keys) {
    const habit edges{5,
                      "",
                      "d0 w c0",
                      "dx w cz w c0",
                      "dz w cz w ? c0",
                      "d0 w cz w dz w",
                      "dz w",
                      "cz w ? c0 w",
                      "",
                      500};
    host mcu{chip, four_digits(chip, first_grid), edges, first_bit::highest};
    if (first_grid == 1) {
        mcu.send({0x66, 0x00});
    }
    show_on_tm1650(mcu, 0x01);
    if (has_keys) {
        check_tm1650_keys(mcu, 0x4F);
    }
    check_end(mcu, "1234");
}

} // namespace

BOOST_AUTO_TEST_SUITE(driver_habits)

BOOST_AUTO_TEST_CASE(avishorp_holds_dio_low_after_an_ack) {
    host mcu{chips::tm1637, clock_module(), avishorp()};
    show_on_tm1637(mcu);
    check_end(mcu, "1234");
}

BOOST_AUTO_TEST_CASE(avishorp_is_slow_enough_for_a_module_with_10_nf) {
    host mcu{chips::tm1637, slow_clock_module(), avishorp()};
    show_on_tm1637(mcu);
    check_end(mcu, "1234");
}

BOOST_AUTO_TEST_CASE(seeed_drives_high_into_every_ack_and_sets_every_point_for_the_colon) {
    host mcu{chips::tm1637,
             clock_module(),
             {50, "c0 d0", "c1 d1 d0 c0", "c0 db c1", "c0 d1 c1 dz w ? d0 w w", "c0 d0 c1 d1"}};
    show_on_tm1637(mcu, 0x80);
    check_end(mcu, "1234", "ack-contention");
    BOOST_TEST(mcu.panel.picture().indicators.at(0).lit);
}

BOOST_AUTO_TEST_CASE(mcauser_never_releases_dio_and_sends_its_first_command_with_no_start) {
    host mcu{chips::tm1637,
             clock_module(),
             {10, "c0 d0 w", "d0 w c0 w", "db w c1 w c0 w", "c0 w c1 w c0 w", "d0 w c1 w d1"}};
    mcu.send({0x40});
    mcu.send({0x8F});
    show_on_tm1637(mcu);
    check_end(mcu, "1234", "ack-contention");
}

BOOST_AUTO_TEST_CASE(esphome_polls_the_keys) {
    run_esphome(clock_module());
}

BOOST_AUTO_TEST_CASE(esphome_polls_the_keys_of_a_module_with_10_nf) {
    run_esphome(slow_clock_module());
}

BOOST_AUTO_TEST_CASE(maxint_samples_a_tm1637_with_clk_low_and_ends_the_read_with_a_start) {
    host mcu{chips::tm1637,
             clock_module(),
             {5, start_and_one_clock, "d0 w", "c0 w db w c1 w", "w c0 dz w c1 w ? d0",
              "d0 c0 w c1 d1 w", "dz du", "c0 w ? c1 w", "d1 d0"}};
    show_on_tm1637(mcu);
    check_tm1637_keys(mcu);
    check_end(mcu, "1234", "ack-contention");
}

BOOST_AUTO_TEST_CASE(maxint_fights_the_ack_of_a_tm1650_briefly) {
    host mcu{chips::tm1650,
             four_digits(chips::tm1650),
             {5, start_and_one_clock, "d1 c1 w d0 c0 w", "c0 w db c1 w", "w w c0 dz w c1 w ? d0",
              "c0 d0 w c1 d1 w", "c0 dz du", "c1 w ? c0 w", "dz du w c1 w ? c0 d1"},
             first_bit::highest};
    show_on_tm1650(mcu, 0x01);
    check_tm1650_keys(mcu, 0x49);
    check_end(mcu, "1234", "ack-contention");
}

BOOST_AUTO_TEST_CASE(maxint_lowers_both_wires_after_each_byte_for_a_tm1640) {
    host mcu{chips::tm1640,
             four_digits(chips::tm1640),
             {0, start_and_one_clock, "d0 c0", "c0 db c1", "c0 d0", "c1 d1"}};
    show_on_tm1637(mcu, 0x80);
    check_end(mcu, "1.2.3.4.");
}

BOOST_AUTO_TEST_CASE(wemos_follows_each_row_with_a_start_a_clock_and_a_stop) {
    tm16xx::board board = tm16xx::board::generic(chips::tm1640);
    board.digits.resize(8);
    host mcu{chips::tm1640, board, dio_as_strobe()};
    for (unsigned row = 0; row < 8; ++row) {
        mcu.send({0x44});
        mcu.send({0xC0 + row, one_to_four[row % 4] | (row < 4 ? 0 : 0x80)});
        mcu.make("d0 c0 c1 d1");
    }
    mcu.send({0x8F});
    check_end(mcu, "12341.2.3.4.");
}

BOOST_AUTO_TEST_CASE(rjbatista_makes_no_stop_after_a_byte_that_ends_in_a_one) {
    host mcu{chips::tm1640, tm16xx::board::generic(chips::tm1640), dio_as_strobe()};
    mcu.send({0x40});
    mcu.send({0x8F});
    mcu.send({0xC0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
    for (unsigned n = 0; n < 4; ++n) {
        mcu.send({0x44});
        mcu.send({0xCC + n, one_to_four[n] | (n % 2 * 0x80)});
    }
    check_end(mcu, std::string(12, ' ') + "12.34.");
}

BOOST_AUTO_TEST_CASE(arkhipenko_probes_with_an_empty_write_and_sends_control_to_four_addresses) {
    host mcu{chips::tm1650, four_digits(chips::tm1650), i2c_controller(false), first_bit::highest};
    mcu.send({0x34 << 1});
    for (unsigned n = 0; n < 4; ++n) {
        mcu.send({(0x34 + n) << 1, one_to_four[n]});
    }
    for (unsigned n = 0; n < 4; ++n) {
        mcu.send({(0x24 + n) << 1, 0x01});
    }
    check_tm1650_keys(mcu, 0x24 << 1 | 1);
    check_end(mcu, "1234");
}

BOOST_AUTO_TEST_CASE(an_i2c_controller_may_acknowledge_the_key_byte) {
    host mcu{chips::tm1650, four_digits(chips::tm1650), i2c_controller(true), first_bit::highest};
    show_on_tm1650(mcu, 0x01);
    check_tm1650_keys(mcu, 0x4F);
    check_end(mcu, "1234");
}

BOOST_AUTO_TEST_CASE(linux_reads_a_tm1650_with_no_ninth_clock) {
    run_linux(chips::tm1650, 0, true);
}

BOOST_AUTO_TEST_CASE(linux_reads_an_fd650_with_no_ninth_clock) {
    run_linux(chips::fd650, 0, true);
}

BOOST_AUTO_TEST_CASE(linux_drives_an_fd655) {
    run_linux(chips::fd655, 1, true);
}

BOOST_AUTO_TEST_CASE(linux_drives_an_fd6551) {
    run_linux(chips::fd6551, 1, false);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace habits
