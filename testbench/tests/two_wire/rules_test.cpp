// Reproduces common faults with two-wire chips, and checks that a finding names each cause.

#include "tests/two_wire/bench.hpp"

namespace two_wire {

BOOST_AUTO_TEST_SUITE(faults)

const bytes digits_12{0xC0, 0x06, 0x5B, 0, 0, 0, 0};

tm16xx::config with_10_nanofarads(const tm16xx::chip_descriptor& chip) {
    return with_board(chip, [](tm16xx::board& board) {
        board.clk_pull_up_ohms = board.dio_pull_up_ohms = 10e3;
        board.clk_capacitance = board.dio_capacitance = 10e-9;
    });
}

BOOST_AUTO_TEST_CASE(a_module_with_10_nf_works_with_steps_of_100_us_and_not_with_50) {
    bench patient{chips::tm1637, with_10_nanofarads(chips::tm1637)};
    bench hasty{chips::tm1637, with_10_nanofarads(chips::tm1637)};
    patient.step = 100us;
    hasty.step = 50us;
    start();
    for (bench* each : {&patient, &hasty}) {
        each->send_on_pins(digits_12);
        each->send_on_pins({0x8F});
    }
    BOOST_TEST(patient.panel.picture().text == "12    ");
    BOOST_TEST(patient.rules() == "");
    BOOST_TEST(hasty.panel.picture().text == "      ");
    BOOST_TEST(hasty.rules() == "slow-rise");
    // A 10 kΩ pull-up charges 10.015 nF to half the supply in 100.15 µs × ln 2.
    BOOST_TEST(contains(hasty.message(), "CLK was released only 50 µs before it was pulled low"));
    BOOST_TEST(contains(hasty.message(), "it takes 69.419 µs to rise"));
}

BOOST_AUTO_TEST_CASE(the_same_holds_for_a_three_wire_chip) {
    using tm16xx::drive;
    bench patient{chips::tm1638, with_10_nanofarads(chips::tm1638)};
    bench hasty{chips::tm1638, with_10_nanofarads(chips::tm1638)};
    patient.step = 100us;
    hasty.step = 50us;
    start();
    for (bench* each : {&patient, &hasty}) {
        each->pins("00");
        each->clock(0x8F, 8);
        each->panel.set_pins(drive::high, drive::low, drive::low, {});
        run_for(1us);
    }
    BOOST_TEST(patient.panel.save().control.display_on);
    BOOST_TEST(!hasty.panel.save().control.display_on);
    BOOST_TEST(contains(hasty.rules(), "slow-rise"));
}

BOOST_AUTO_TEST_CASE(slow_wires_make_keys_unreadable_behind_a_push_pull_clock) {
    bench host{chips::tm1637, with_10_nanofarads(chips::tm1637)};
    host.panel.press("K1/SEG1");
    run_for(10ms);
    host.pins("11 10 00 10 01 11 00 10 00 10 00 10 00 10 01 11 00 10 0z 1z 0z 1z");
    BOOST_TEST(!host.panel.read_dio({})); // DIO has not risen yet after the ACK.
    BOOST_TEST(host.rules() == "slow-rise");
}

BOOST_AUTO_TEST_CASE(a_key_bit_that_is_sampled_too_early) {
    bench host{chips::tm1637};
    start();
    host.pins("zz z0 00");
    host.clock(0x42, 8);
    host.pins("0z zz");
    host.step = 100ns;
    host.pins("0z");
    BOOST_TEST(!host.panel.read_dio({})); // The host reads the ACK, not the first key bit.
    host.step = 5us;
    host.pins("0z zz 0z");
    BOOST_TEST(host.rules() == "early-sample");
}

BOOST_AUTO_TEST_CASE(a_host_that_drives_high_into_the_ack_loses_nothing) {
    bench host{chips::tm1637};
    start();
    host.pins("11 10 00");
    host.clock(0x80, 8);
    host.pins("01 11 01 00 10 11");
    BOOST_TEST(host.rules() == "ack-contention");
    BOOST_CHECK(host.panel.findings().at(0).severity == tm16xx::severity::info);
    BOOST_TEST(host.panel.findings().at(0).count == 1U);
    BOOST_TEST((host.frames == lines{"80"}));
}

BOOST_AUTO_TEST_CASE(an_optimised_build_with_no_delay_while_clk_is_low) {
    bench host{chips::tm1637};
    start();
    host.pins("11 10");
    host.step = 30ns;
    host.pins("00");
    host.step = 5us;
    host.pins("10");
    BOOST_TEST(host.rules() == "clk-pulse-width");
}

BOOST_AUTO_TEST_CASE(a_key_byte_has_a_lower_clock_limit) {
    bench host{chips::tm1637};
    start();
    host.panel.set_clock_period(2us);
    host.send({0x40});
    BOOST_TEST(host.rules() == "");
    host.read_key(0x42);
    BOOST_TEST(host.rules() == "clk-frequency");
    BOOST_TEST(contains(host.message(), "in a key byte; the TM1637 needs 4 µs"));
}

BOOST_AUTO_TEST_CASE(a_refused_first_byte_gets_advice_that_fits_it) {
    const std::tuple<const tm16xx::chip_descriptor*, std::uint8_t, std::string> examples[] = {
        {&chips::fd650, 0x49, "This chip needs 0x4F for a key read"},
        {&chips::tm1650, 0x12, "With its bits reversed it would be 0x48"},
        {&chips::tm1650, 0x90, "the I2C address is 0x24"},
        {&chips::tm1650, 0x30, "0x34 to 0x37 for the digits"}};
    std::deque<bench> hosts;
    for (const auto& example : examples) {
        hosts.emplace_back(*std::get<0>(example));
    }
    start();
    auto host = hosts.begin();
    for (const auto& [chip, first, advice] : examples) {
        BOOST_TEST(host->send({first}) == "N");
        BOOST_TEST(host->rules() == "no-ack");
        BOOST_TEST(contains((host++)->message(), advice));
    }
}

BOOST_AUTO_TEST_CASE(another_driver_writes_to_the_address_of_a_tm1650) {
    bench host{chips::tm1650};
    start();
    host.send({0x48, 0x01});
    host.send({0x4E, 0x00, 0xFF}); // This is meant for a port expander at address 0x27.
    BOOST_TEST(!host.panel.save().control.display_on);
    BOOST_TEST(host.rules() == "no-ack");
    BOOST_TEST(contains(host.message(), "shares an address with this chip"));
}

BOOST_AUTO_TEST_CASE(another_device_that_acknowledges_its_own_address_is_no_fault) {
    bench host{chips::tm1650};
    start();
    host.pins("zz z0 00");
    host.clock(0x0B, 9); // This is 0xD0, MSB first, with an ACK from another device.
    host.pins("00 z0 zz");
    BOOST_TEST((host.frames == lines{"D0"}));
    BOOST_TEST(host.rules() == "");
}

BOOST_AUTO_TEST_CASE(a_wrong_stop_leaves_the_next_command_without_a_start) {
    bench host{chips::tm1637};
    start();
    host.send_on_pins({0x40});
    host.pins("0z 00"); // DIO falls while CLK is low.
    host.clock(0x18F, 9);
    BOOST_TEST(!host.panel.save().control.display_on);
    BOOST_TEST(host.rules() == "bad-start-stop");
    BOOST_TEST(contains(host.message(), "0x8F was clocked with no start condition"));
}

BOOST_AUTO_TEST_CASE(a_stop_that_never_comes_turns_the_next_command_into_data) {
    bench host{chips::tm1637};
    start();
    host.pins("zz z0 00");
    host.clock(0x140, 9);
    host.pins("0z 00");
    host.clock(0x18F, 9);
    BOOST_TEST(host.rules() == "data-without-address");
    BOOST_TEST(contains(host.message(), "send a stop and a start between the two"));
}

BOOST_AUTO_TEST_CASE(a_start_or_a_stop_inside_a_byte_drops_it) {
    bench stops{chips::tm1637};
    bench starts{chips::tm1637};
    start();
    for (bench* each : {&stops, &starts}) {
        each->pins("zz z0 00");
        each->clock(0x1C0, 9);
        each->clock(0x1FF, 9);
        each->clock(0x05, 3);
        each->pins(each == &stops ? "00 z0 zz" : "0z zz z0");
        BOOST_TEST((each->frames == lines{"C0 FF"}));
    }
    BOOST_TEST(stops.rules() == "partial-byte");
    BOOST_TEST(starts.rules() == "bad-start-stop");
}

BOOST_AUTO_TEST_CASE(a_tm1650_needs_100_ns_around_a_start) {
    bench enough{chips::tm1650};
    bench too_short{chips::tm1650};
    enough.step = 100ns;
    too_short.step = 99ns;
    start();
    enough.pins("z0 00");
    too_short.pins("z0 00");
    BOOST_TEST(enough.rules() == "");
    BOOST_TEST(too_short.rules() == "bad-start-stop");
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace two_wire
