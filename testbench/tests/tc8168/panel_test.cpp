// Tests tc8168_panel: chains of chips, keys, transactions, traces and the current estimate.

#include "bench.hpp"

#include <boost/test/unit_test.hpp>
#include <tm16xx/tc8168.hpp>
#include <tm16xx/vcd_writer.hpp>

#include <set>
#include <sstream>

namespace test {

using bytes = std::vector<std::uint8_t>;

struct framed_bench : panel_bench {
    std::vector<tm16xx::frame> frames;

    explicit framed_bench(unsigned chain = 1)
        : panel_bench{on(generic_board(tm16xx::chips::tc8168, chain))} {
        panel.on_frame([this](const tm16xx::frame& frame) { frames.push_back(frame); });
    }
};

/// Returns the changes of the first signal named `wire` as pairs of time in ns and level, such as
/// "0:1 1000:0 ".
std::string changes_of(const std::string& vcd, const std::string& wire) {
    const auto id_end = vcd.find(" " + wire + " $end");
    const auto id_start = vcd.rfind(' ', id_end - 1) + 1;
    const std::string id = vcd.substr(id_start, id_end - id_start);
    std::istringstream body{vcd.substr(vcd.find("$enddefinitions"))};
    std::map<long, char> levels;
    long time = 0;
    for (std::string line; std::getline(body, line);) {
        if (line.rfind('#', 0) == 0) {
            time = std::stol(line.substr(1));
        } else if (line.size() > 1 && line.substr(1) == id) {
            levels[time] = line[0];
        }
    }
    std::string text;
    for (const auto& [at, level] : levels) {
        text += std::to_string(at) + ':' + level + ' ';
    }
    return text;
}

BOOST_AUTO_TEST_SUITE(panel)

BOOST_AUTO_TEST_CASE(four_chips_show_32_digits) {
    panel_bench bench{on(generic_board(tm16xx::chips::tc8168, 4))};
    const std::string text = "31415926535897932384626433832795";
    for (unsigned turn = 0; turn < 5 * 8; ++turn) {
        // The first word ends up in the last chip of the chain.
        for (unsigned chip = 4; chip-- > 0;) {
            bench.shift(digits(text.substr(8 * chip, 8))[turn % 8]);
        }
        bench.enable(true);
        bench.enable(false);
        pass(1ms);
    }
    const tm16xx::picture seen = bench.panel.picture();
    BOOST_TEST(seen.text == text);
    BOOST_TEST(seen.digits[31].brightness[0] == 0.125F);
    BOOST_TEST(bench.panel.findings().empty());
}

BOOST_AUTO_TEST_CASE(a_board_can_set_the_polarity_of_the_commons) {
    tm16xx::board board = generic_board(tm16xx::chips::tc8168);
    board.commons_active_low = true;
    panel_bench bench{on(board)};
    bench.show(word(1, 0x06) ^ 0x3FC00);
    pass(25ms);
    BOOST_TEST(bench.panel.picture().text == " 1      ");
}

BOOST_FIXTURE_TEST_CASE(a_frame_is_what_the_latch_takes, framed_bench) {
    shift(word(0, 0x06));
    BOOST_TEST(frames.empty());
    enable(true);
    enable(false);
    shift(0xA00000, 24);
    enable(true);
    enable(false);
    BOOST_REQUIRE_EQUAL(frames.size(), 2U);
    BOOST_TEST((frames[0].start == 1us && frames[0].end == 36us));
    BOOST_TEST(frames[0].written == (bytes{0x00, 0x04, 0x06}));
    BOOST_TEST(frames[0].meaning == "latch C0 D1 D2");
    BOOST_TEST(frames[1].written == (bytes{0xA0, 0x00, 0x00}));
    BOOST_TEST(frames[1].meaning == "latch all off");
}

BOOST_FIXTURE_TEST_CASE(less_than_a_byte_is_no_frame, framed_bench) {
    for (const unsigned count : {0U, 7U, 8U}) {
        shift(0xFF, count);
        enable(true);
        enable(false);
    }
    BOOST_REQUIRE_EQUAL(frames.size(), 1U);
    BOOST_TEST(frames[0].written == bytes{0xFF});
}

BOOST_AUTO_TEST_CASE(with_en_high_a_full_chain_is_a_frame) {
    framed_bench bench{2};
    bench.enable(true);
    for (const std::uint32_t bits : {word(7, 0x01), word(1, 0x200), 0U, word(0, 0)}) {
        bench.shift(bits);
    }
    BOOST_REQUIRE_EQUAL(bench.frames.size(), 2U);
    BOOST_TEST(bench.frames[0].meaning == "latch U1 C1 D9, U2 C7 D0");
    BOOST_TEST(bench.frames[1].meaning == "latch U1 C0");
}

BOOST_FIXTURE_TEST_CASE(a_stuck_en_costs_no_memory, framed_bench) {
    for (std::size_t n = 0; n < tm16xx::frame::max_bytes + 10; ++n) {
        shift(0x5A, 8);
    }
    enable(true);
    BOOST_TEST(frames.at(0).written == bytes(tm16xx::frame::max_bytes, 0x5A));
}

BOOST_AUTO_TEST_CASE(a_closed_key_pulls_its_line_low_while_its_common_is_on) {
    tm16xx::board board = generic_board(tm16xx::chips::tc8168);
    board.keys = {{"start", 1, 3}};
    panel_bench bench{on(board)};
    sc_core::sc_signal<bool> k2{"k2"};
    bench.panel.k[1](k2);
    bench.show(word(3, 0));
    BOOST_TEST(k2.read());
    bench.panel.press("Start");
    pass(1us);
    BOOST_TEST(!k2.read());
    bench.show(word(2, 0));
    BOOST_TEST(k2.read());
    bench.panel.release("start");
    bench.show(word(3, 0));
    BOOST_TEST(k2.read());
    BOOST_CHECK_THROW(bench.panel.press("stop"), std::invalid_argument);
}

BOOST_FIXTURE_TEST_CASE(a_power_cycle_turns_the_display_off, panel_bench) {
    show(word(0, 0x06));
    const auto saved = panel.save();
    panel.power_cycle();
    pass(25ms);
    BOOST_TEST(panel.picture().text == "        ");
    panel.restore(saved);
    pass(25ms);
    BOOST_TEST(panel.picture().text == "1       ");
    BOOST_CHECK_THROW(panel.restore({}), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(a_board_that_does_not_fit_is_refused) {
    const auto refused = [](const tm16xx::board& board) {
        BOOST_CHECK_THROW((tm16xx::tc8168_panel{"panel", tm16xx::chips::tc8168a, on(board)}),
                          std::invalid_argument);
    };
    refused(generic_board(tm16xx::chips::tc8168));
    refused(generic_board(tm16xx::chips::tc8168a, 2));
    refused(generic_board(tm16xx::chips::tc8168a, 0));
    tm16xx::board board = generic_board(tm16xx::chips::tc8168a);
    board.keys = {{"on C7", 0, 7}};
    refused(board);
    board.keys = {{"no diode", 0, 0}};
    board.key_diodes = false;
    refused(board);
}

BOOST_AUTO_TEST_CASE(the_trace_has_the_levels_of_a_loaded_board) {
    panel_bench bench{on(generic_board(tm16xx::chips::tc8168, 2))};
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    bench.panel.trace(vcd);
    bench.show(word(7, 0x01));
    pass(1ms);
    vcd.close();

    BOOST_TEST(changes_of(out.str(), "EN") == "0:0 36000:1 37000:0 ");
    BOOST_TEST(changes_of(out.str(), "DATA") == "0:1 2000:0 34000:1 ");
    BOOST_TEST(changes_of(out.str(), "UL") == "0:0 35000:1 ");
    BOOST_TEST(changes_of(out.str(), "D0") == "0:0 36000:1 ");
    BOOST_TEST(changes_of(out.str(), "C7") == "0:1 36000:0 ");
    BOOST_TEST(changes_of(out.str(), "C0") == "0:1 ");

    std::set<std::string> names;
    for (const std::string& name : vcd.signal_names()) {
        names.insert(name.substr(0, name.find('[')));
    }
    for (const char* name : {"CLK", "D9", "U2.C7", "U2.UL", "U2.state.latch", "state.latch",
                             "state.shift_register", "state.text", "state.findings"}) {
        BOOST_TEST(names.count(std::string{"panel."} + name) == 1U, name);
    }
}

BOOST_AUTO_TEST_CASE(a_trace_of_pins_has_only_those_of_the_package) {
    tm16xx::tc8168 chip{"chip", tm16xx::chips::tc8168a};
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    chip.trace(vcd, tm16xx::trace_signals::pins);
    std::string names;
    for (const std::string& name : vcd.signal_names()) {
        names += name.substr(name.find('.') + 1) + ' ';
    }
    BOOST_TEST(names == "EN CLK DATA D0 D1 D2 D3 D4 D5 D6 D7 C0 C1 C2 C3 C4 C5 C6 ");
}

// Eight LEDs at 15 to 20 mA each exceed a common's mean limit of 120 mA only if that common stays
// on.
BOOST_AUTO_TEST_CASE(a_common_that_stays_on_is_estimated_past_its_limit) {
    tm16xx::board board = generic_board(tm16xx::chips::tc8168, 1);
    board.supply = 5;
    board.led_forward = 2;
    panel_bench bench{on(board)};
    const auto warns = [&] {
        const auto found = bench.panel.findings();
        return std::any_of(found.begin(), found.end(), [](const tm16xx::finding& each) {
            return each.rule == tm16xx::rule::overcurrent;
        });
    };
    bench.scan({word(0, 0xFF), word(1, 0xFF), word(2, 0xFF), word(3, 0xFF)}, 1ms, 20);
    BOOST_TEST(!warns());
    pass(100ms);
    BOOST_TEST(warns());
    const double peak = bench.panel.power().value_or(tm16xx::power_estimate{}).peak_grid_ma;
    BOOST_TEST((peak > 120 && peak <= 160), peak);
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
