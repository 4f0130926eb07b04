#include "tests/models/pin_host.hpp"

// Tests the rules about a dark or wrong display. Each case checks legal traffic that comes close to
// breaking its rule, and traffic that breaks it.
BOOST_AUTO_TEST_SUITE(display_rules)

using namespace test;
namespace chips = tm16xx::chips;

bool says(tm16xx::device& panel, const std::string& words) {
    return panel.findings().at(0).message.find(words) != std::string::npos;
}

BOOST_AUTO_TEST_CASE(display_never_on) {
    panel_bench turned_off;
    panel_bench dark;
    turned_off.fill({0x06});
    turned_off.send({0x8F});
    turned_off.send({0x80});
    dark.fill({});
    BOOST_TEST(turned_off.broken() + dark.broken() == "");
    dark.fill({0x06});
    dark.send({0x87});
    BOOST_TEST(dark.broken() == "display-never-on");
    dark.panel.finish();
    BOOST_TEST(dark.panel.findings()[0].count == 1U);
}

BOOST_FIXTURE_TEST_CASE(blanked_by_mode, panel_bench) {
    fill({0x06});
    for (const std::uint8_t command : bytes{0x8F, 0x02, 0x8F, 0x02}) {
        send({command});
    }
    BOOST_TEST(broken() == "");
    send({0x03});
    BOOST_TEST(broken() == "blanked-by-mode");
}

BOOST_FIXTURE_TEST_CASE(data_on_a_grid_outside_the_mode, panel_bench) {
    send({0x00});
    fill({0, 0xFF, 0, 0, 0, 0, 0, 0, 0, 0xFF}); // The board has no LED on those bits.
    send({0x8F});
    send({0xC8, 0x06});
    run_for(1ms);
    send({0xC8, 0x00});
    run_for(10ms);
    BOOST_TEST(broken() == "");
    send({0xC8, 0x06});
    run_for(10ms);
    BOOST_TEST(sc_core::sc_report_handler::get_count("tm16xx/data-outside-mode") == 1);
    BOOST_TEST_REQUIRE(broken() == "data-outside-mode");
    BOOST_TEST(says(panel, "SEG2 of GRID5"));
    BOOST_TEST(says(panel, "mode 0x03"));
}

BOOST_AUTO_TEST_CASE(data_on_a_segment_outside_the_mode) {
    panel_bench bench{chips::tm1628, with_board(chips::tm1628, [](auto& board) {
                          board.indicators.push_back({"shared", {{12, 0}}});
                      })};
    bench.fill({0, 0x10});
    bench.send({0x8F});
    BOOST_TEST_REQUIRE(bench.broken() == "data-outside-mode");
    BOOST_TEST(says(bench.panel, "SEG13 of GRID1"));
    BOOST_TEST(says(bench.panel, "mode 0x01"));
}

BOOST_AUTO_TEST_CASE(unwritten_ram_shown) {
    panel_bench quick;
    panel_bench slow;
    quick.send({0x8F});
    run_for(4ms); // A scan period is 4.551 ms.
    quick.fill({}, 13);
    slow.fill({}, 12);
    slow.send({0x8F});
    run_for(5ms);
    BOOST_TEST(quick.broken() == "");
    BOOST_TEST_REQUIRE(slow.broken() == "unwritten-ram-shown");
    BOOST_TEST(says(slow.panel, "address 12"));
}

BOOST_AUTO_TEST_CASE(ghost_keys) {
    const auto no_diodes = with_board(chips::tm1628, [](auto& board) { board.key_diodes = false; });
    panel_bench segments{chips::tm1628, no_diodes};
    panel_bench phantom{chips::tm1628, no_diodes};
    segments.fill({0x06});
    segments.send({0x8F});
    segments.panel.press("K1/KS2");
    segments.panel.press("K1/KS3"); // Both segments are lit anyway.
    phantom.panel.press("K1/KS1");
    phantom.panel.press("K2/KS2");
    BOOST_TEST(segments.broken() + phantom.broken() == "");
    segments.send({0xC2, 0x5B});
    phantom.panel.press("K1/KS2");
    BOOST_TEST_REQUIRE(segments.broken() == "ghost-keys");
    BOOST_TEST(says(segments.panel, "K1/KS2 + K1/KS3"));
    BOOST_TEST(phantom.broken() == "ghost-keys");
}

BOOST_AUTO_TEST_SUITE_END()
