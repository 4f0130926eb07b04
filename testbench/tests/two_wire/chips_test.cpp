// Tests the facts in docs/two-wire.md one by one. The differential test covers their combinations.

#include "tests/two_wire/bench.hpp"

#include <tm16xx/led_panel.hpp>
#include <tm16xx/protocol.hpp>

namespace two_wire {

BOOST_AUTO_TEST_SUITE(facts)

BOOST_AUTO_TEST_CASE(each_chip_shows_digits_and_reads_a_key_through_its_registers_at_each_level) {
    struct example {
        const tm16xx::chip_descriptor& chip;
        std::uint8_t on;
        std::string key;
        std::uint8_t code;
    };
    const example examples[] = {{chips::tm1637, 0x8F, "K2/SEG3", 0xED},
                                {chips::tm1651, 0x8F, "K1/SEG7", 0xF1},
                                {chips::tm1640, 0x8F, "", 0},
                                {chips::tm1650, 0x01, "KI2/DIG1", 0x4C},
                                {chips::fd650, 0x01, "KI7/DIG4", 0x77},
                                {chips::fd655, 0x01, "KI5/DIG2", 0x65},
                                {chips::fd6551, 0x01, "", 0}};
    std::deque<peripheral_bench<>> benches;
    unsigned done = 0;
    for (const example& each : examples) {
        for (const tm16xx::config& settings : {tm16xx::config{}, on_pins(), on_wires()}) {
            sc_core::sc_spawn([&, &bus = benches.emplace_back(settings, each.chip)] {
                bytes ram{0x06, 0x5B};
                ram.resize(each.chip.grids);
                bus.write(reg::ram, ram);
                bus.write32(reg::command, each.on);
                if (!each.key.empty()) {
                    bus.panel.press(each.key);
                    sc_core::wait(100, sc_core::SC_MS);
                    BOOST_TEST(bus.read(reg::keys, 1)[0] == each.code, each.chip.name);
                }
                sc_core::wait(bus.delay + sc_core::sc_time{1, sc_core::SC_MS});
                BOOST_TEST(bus.panel.picture().text ==
                           "12" + std::string(each.chip.grids - 2, ' '));
                BOOST_TEST(rule_names(bus.panel.findings()) == "", each.chip.name);
                ++done;
            });
        }
    }
    sc_core::sc_start();
    BOOST_TEST(done == 21U);
}

BOOST_AUTO_TEST_CASE(the_outputs_have_their_true_polarity_and_light_the_leds) {
    bench anode{chips::tm1637, on_pins()};
    bench cathode{chips::tm1650, on_pins()};
    bench lit{chips::tm1637, on_pins()};
    std::array<sc_core::sc_signal<sc_dt::sc_logic>, 4> wires;
    anode.panel.pins().chip.seg[1](wires[0]);
    anode.panel.pins().chip.grid[0](wires[1]);
    cathode.panel.pins().chip.seg[1](wires[2]);
    cathode.panel.pins().chip.grid[0](wires[3]);
    tm16xx::led_panel leds{"leds", lit.panel.wiring()};
    leds.connect(lit.panel.pins().chip.seg, lit.panel.pins().chip.grid);
    const auto levels = [&] {
        std::string all;
        for (const auto& wire : wires) {
            all += wire.read().to_char();
        }
        return all;
    };
    start();
    BOOST_TEST(levels() == "ZZ01");
    for (bench* each : {&anode, &lit}) {
        each->send({0xC0, 0x06, 0, 0, 0, 0, 0});
        each->send({0x8F});
    }
    cathode.send({0x68, 0x06});
    cathode.send({0x48, 0x11});
    // The TM1637's scan period has 7 slots at 450 kHz, so its second period has begun by then.
    run_until(3982222ns + 100us);
    BOOST_TEST(levels().substr(0, 2) == "01");
    run_until(4680us + 140us); // At level 1, DIG1 is low for an eighth of 1.17 ms.
    BOOST_TEST(levels().substr(2) == "10");
    run_until(4680us + 150us);
    BOOST_TEST(levels().substr(2) == "11");
    run_for(100ms);
    BOOST_TEST(leds.picture().text == "1     ");
    BOOST_TEST(cathode.panel.picture().digits[0].brightness[1] == 1.0F / 8 / 4);
}

BOOST_AUTO_TEST_CASE(only_known_first_bytes_and_one_more_are_acknowledged) {
    bench tm1650{chips::tm1650};
    bench fd6551{chips::fd6551};
    start();
    BOOST_TEST(tm1650.send({0x68, 1, 2}) == "AAN");
    BOOST_TEST(tm1650.send({0x66, 3}) == "NN");
    BOOST_TEST(tm1650.send({0x4C, 0x01}) == "AA");
    BOOST_TEST(tm1650.panel.save().ram.written == 1);
    BOOST_TEST(tm1650.panel.save().control.display_on);
    BOOST_TEST(fd6551.send({0x66, 1, 2, 3, 4, 5, 6}) == "AAAAAAN");
    BOOST_TEST(fd6551.panel.save().ram.bytes[4] == 5);
}

BOOST_AUTO_TEST_CASE(a_tm1637_keeps_the_first_of_two_keys) {
    bench host{chips::tm1637};
    start();
    BOOST_TEST(host.read_key(0x42) == 0xFFU);
    host.panel.press("K2/SEG8");
    run_for(10ms);
    host.panel.press("K1/SEG1");
    run_for(10ms);
    BOOST_TEST(host.read_key(0x42) == 0xE8U);
    host.panel.release("K2/SEG8");
    run_for(10ms);
    BOOST_TEST(host.read_key(0x42) == 0xF7U);
    BOOST_TEST(host.frames.back() == "42 <F7");
}

BOOST_AUTO_TEST_CASE(a_tm1650_needs_two_scans_and_remembers_the_last_key) {
    bench host{chips::tm1650};
    start();
    host.panel.press("KI3/DIG2");
    run_for(200ms);
    BOOST_TEST(host.read_key(0x4F) == 0x2EU); // The key scan stops while the display is off.
    BOOST_TEST(host.rules() == "key-scan-stopped");
    host.send({0x48, 0x01});
    run_until(270ms);
    BOOST_TEST(host.read_key(0x49) == 0x2EU);
    run_until(281ms);
    BOOST_TEST(host.read_key(0x49) == 0x55U);
    host.panel.press("KI1/DIG4");
    host.panel.press("KI2/DIG4");
    run_for(90ms);
    BOOST_TEST(host.read_key(0x4F) == 0x7FU);
    for (const char* key : {"KI3/DIG2", "KI1/DIG4", "KI2/DIG4"}) {
        host.panel.release(key);
    }
    run_for(90ms);
    BOOST_TEST(host.read_key(0x4F) == 0x3FU);
}

BOOST_AUTO_TEST_CASE(in_seven_segment_mode_the_point_tells_of_an_unread_key) {
    bench host{chips::tm1650};
    start();
    host.send({0x68, 0x06});
    host.send({0x48, 0x09});
    BOOST_TEST(host.panel.picture().text == "1. . . .");
    host.panel.press("KI1/DIG1");
    run_for(100ms);
    BOOST_TEST(host.panel.picture().text == "1   ");
    host.read_key(0x4F);
    BOOST_TEST(host.panel.picture().text == "1. . . .");
}

BOOST_AUTO_TEST_CASE(standby_ends_with_a_command_or_a_key_on_ki1_to_ki4) {
    bench host{chips::tm1650};
    start();
    host.send({0x48, 0x05});
    host.send({0x68, 0x06});
    BOOST_TEST(host.panel.picture().text == "1   ");
    host.send({0x48, 0x05});
    host.panel.press("KI5/DIG1");
    BOOST_TEST(host.panel.picture().text == "    ");
    host.panel.press("KI4/DIG1");
    BOOST_TEST(host.panel.picture().text == "1   ");
}

BOOST_AUTO_TEST_CASE(a_checkpoint_taken_during_an_ack_goes_on) {
    bench host{chips::tm1637};
    start();
    host.pins("zz z0 00");
    host.clock(0xC1, 8);
    host.pins("0z zz");
    const tm16xx::chip_state state = host.panel.save();
    host.panel.restore(state);
    BOOST_TEST(!host.panel.read_dio({}));
    host.pins("0z");
    host.clock(0x15B, 9);
    host.pins("00 z0 zz");
    BOOST_TEST(host.panel.save().ram.word(1, chips::tm1637) == 0x5B);
}

BOOST_AUTO_TEST_CASE(no_power_is_estimated_from_another_chips_figures) {
    bench host{chips::tm1650, with_board(chips::tm1650, [](tm16xx::board& board) {
                   board.supply = 5;
                   board.led_forward = 2;
               })};
    start();
    host.send({0x68, 0xFF});
    host.send({0x48, 0x01});
    BOOST_TEST(!host.panel.power().has_value());
    BOOST_TEST(host.rules() == "");
}

BOOST_AUTO_TEST_CASE(the_calls_for_i2c_are_refused_on_three_wires) {
    tm16xx::serial_device panel{"panel", chips::tm1628};
    sc_core::sc_time delay;
    BOOST_CHECK_THROW(panel.start(delay), std::logic_error);
}

BOOST_AUTO_TEST_CASE(a_descriptor_tells_its_wires_and_its_modes_in_one_form) {
    BOOST_TEST(chips::tm1637.wires().size() == 2U);
    BOOST_TEST(chips::tm1628.wires().front() == "STB");
    BOOST_TEST(chips::find("fd6551") == &chips::fd6551);
    BOOST_TEST(chips::tm1628.mode(0).segments == 0x3BFF);
    BOOST_TEST(chips::tm1628.mode(3).segments == 0x03FF);
    BOOST_TEST(chips::tm1620.mode(3).grids == 6U);
    BOOST_TEST(!chips::tm1620.mode(3).listed);
    BOOST_CHECK(tm16xx::turns_display_on({0x48, 0x70}, chips::tm1650) == false);
    BOOST_CHECK(tm16xx::turns_display_on({0x88}, chips::tm1637) == true);
    BOOST_CHECK(!tm16xx::turns_display_on({0x68, 0x01}, chips::tm1650).has_value());
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace two_wire
