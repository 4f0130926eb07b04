#include "tests/models/pin_host.hpp"

// Tests the rules about commands and key reads. Each case checks legal traffic that comes close to
// breaking its rule, and traffic that breaks it.
BOOST_AUTO_TEST_SUITE(protocol_rules)

using namespace test;
namespace chips = tm16xx::chips;

tm16xx::config without_pull_up() {
    return with_board(chips::tt1628, [](auto& board) { board.dio_pull_up = false; });
}

BOOST_FIXTURE_TEST_CASE(forbidden_command, panel_bench) {
    send({0x44});
    send({0x46});
    BOOST_TEST(broken() == "");
    send({0x41});
    send({0x43});
    BOOST_TEST_REQUIRE(broken() == "forbidden-command");
    BOOST_TEST(panel.findings()[0].count == 2U);
}

BOOST_FIXTURE_TEST_CASE(test_mode, panel_bench) {
    send({0x48});
    BOOST_TEST(broken() == "test-mode");
}

BOOST_FIXTURE_TEST_CASE(unused_bits, panel_bench) {
    send({0x70});
    BOOST_TEST(broken() == "unused-bits");
}

BOOST_AUTO_TEST_CASE(read_overrun) {
    panel_bench five;
    panel_bench four{chips::tm1638};
    five.read_keys(5);
    four.read_keys(4);
    BOOST_TEST(five.broken() + four.broken() == "");
    five.read_keys(6);
    four.read_keys(5);
    BOOST_TEST(five.broken() == "read-overrun");
    BOOST_TEST(four.broken() == "read-overrun");
}

BOOST_AUTO_TEST_CASE(no_pull_up) {
    panel_bench inside_chip{chips::tm1628, without_pull_up()};
    panel_bench on_board{chips::tt1628};
    panel_bench in_mcu{chips::tt1628, without_pull_up()};
    sc_core::sc_signal<bool> mcu_pull_up{"mcu_pull_up", true};
    in_mcu.panel.host_pull_up(mcu_pull_up);
    for (panel_bench* bench : {&inside_chip, &on_board, &in_mcu}) {
        bench->read_keys();
        BOOST_TEST(bench->broken() == "");
    }
    mcu_pull_up = false;
    in_mcu.send({0x8F});
    BOOST_TEST(in_mcu.broken() == "");
    in_mcu.read_keys();
    BOOST_TEST(in_mcu.broken() == "no-pull-up");
}

BOOST_FIXTURE_TEST_CASE(dio_contention, panel_bench) {
    read_keys(5, '0');
    BOOST_TEST(broken() == "");
    read_keys(5, '1');
    BOOST_TEST_REQUIRE(broken() == "dio-contention");
    BOOST_TEST(panel.findings()[0].count == 1U);
}

BOOST_AUTO_TEST_CASE(floating_input) {
    panel_bench pulled{chips::tt1628};
    panel_bench floating{chips::tt1628, without_pull_up()};
    for (panel_bench* bench : {&pulled, &floating}) {
        bench->select();
        bench->write(0, 7);
        bench->clock('Z');
        bench->deselect();
    }
    BOOST_TEST(pulled.broken() == "");
    BOOST_TEST(floating.broken() == "floating-input");
}

BOOST_FIXTURE_TEST_CASE(an_unknown_level_is_floating_despite_a_pull_up, panel_bench) {
    put('X');
    send({0x40});
    BOOST_TEST(broken() == "");
    select();
    write(0x40, 7);
    clock('X');
    deselect();
    BOOST_TEST(broken() == "floating-input");
}

BOOST_FIXTURE_TEST_CASE(partial_byte, panel_bench) {
    send({});
    select();
    clk = false;
    run_for(125ns);
    clk = true;
    stb = true; // This imitates pins that become outputs and are then set high.
    run_for({});
    send({0x40});
    BOOST_TEST(broken() == "");
    select();
    write(0, 2);
    deselect();
    BOOST_TEST(broken() == "partial-byte");
}

BOOST_FIXTURE_TEST_CASE(a_lone_clock_pulse_is_harmless_and_hides_no_lost_byte, panel_bench) {
    const auto clock_bits = [this](unsigned bits) {
        select();
        write(0, bits);
        deselect();
        BOOST_TEST_REQUIRE(panel.findings().size() == 1U);
        return panel.findings().front();
    };
    send({0x40});
    const tm16xx::finding lone = clock_bits(1);
    BOOST_CHECK(lone.severity == tm16xx::severity::info);
    BOOST_TEST(lone.message.find("harmless") != std::string::npos, lone.message);

    clock_bits(5);
    const tm16xx::finding lost = clock_bits(1);
    BOOST_CHECK(lost.severity == tm16xx::severity::warning);
    BOOST_TEST(lost.count == 1U);
    BOOST_TEST(lost.message.find("after 5 of") != std::string::npos, lost.message);
}

BOOST_FIXTURE_TEST_CASE(address_out_of_range, panel_bench) {
    send({0xCD, 0});
    send({0xCE});
    BOOST_TEST(broken() == "");
    send({0xCD, 0, 0});
    BOOST_TEST(broken() == "address-out-of-range");
}

BOOST_FIXTURE_TEST_CASE(data_without_address, panel_bench) {
    send({0x40});
    send({0xC0, 0});
    BOOST_TEST(broken() == "");
    send({0x8F, 0x40});
    BOOST_TEST(broken() == "data-without-address");
}

BOOST_AUTO_TEST_CASE(key_scan_stopped) {
    panel_bench started{chips::tc1628s};
    panel_bench stopped{chips::tc1628s};
    started.send({0x80});
    started.read_keys();
    stopped.read_keys();
    BOOST_TEST(started.broken() == "");
    BOOST_TEST(stopped.broken() == "key-scan-stopped");
}

BOOST_FIXTURE_TEST_CASE(msb_first, panel_bench) {
    for (const bytes& frame : std::vector<bytes>{{0xC0, 0}, {0x03, 0}, {0x8F}, {0xF1}}) {
        send(frame);
    }
    BOOST_TEST(broken() == "data-without-address unused-bits");

    for (int refresh = 0; refresh < 5; ++refresh) { // These are 40, C0 06 and 8F, bit-reversed.
        for (const bytes& frame : std::vector<bytes>{{0x02}, {0x03, 0x60}, {0xF1}}) {
            send(frame);
        }
    }
    BOOST_TEST(broken().find("msb-first") != std::string::npos);
}

BOOST_FIXTURE_TEST_CASE(msb_first_from_one_refresh, panel_bench) {
    send({0x02});
    send({0x03, 0x60});
    send({0xF1});
    BOOST_TEST(broken() == "data-without-address display-never-on msb-first unused-bits");
}

BOOST_AUTO_TEST_SUITE_END()
