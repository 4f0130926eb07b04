// Tests the serial interface: DIO's delays, the signal types and the time resolutions.

#include "tests/models/pin_host.hpp"

BOOST_AUTO_TEST_SUITE(serial)

using namespace test;
namespace chips = tm16xx::chips;

BOOST_FIXTURE_TEST_CASE(dio_takes_its_full_delays, panel_bench) {
    panel.press("K2/KS1"); // The first bits are 0, 1, 0.
    run_for(10ms);
    select();
    write(0x42);
    put('Z');
    const auto level_after = [&](picoseconds delay, char before, char after) {
        run_for(1us);
        clk = false;
        run_for(delay - 1_ps);
        BOOST_TEST(dio.read().to_char() == before);
        run_for(1_ps);
        BOOST_TEST(dio.read().to_char() == after);
        run_for(1us);
        clk = true;
    };
    level_after(100ns, 'Z', '0');
    level_after(300ns, '0', 'Z');
    level_after(100ns, 'Z', '0');
    deselect();
    BOOST_TEST(dio.read().to_char() == 'Z');
}

BOOST_AUTO_TEST_CASE(a_host_that_samples_too_soon_reads_stale_bits) {
    panel_bench bench;
    bench.panel.press("K1/KS2");
    run_for(10ms);
    bench.low = 50ns; // Each sample now gets the previous bit, and the first sample gets a 1.
    BOOST_TEST(bench.read_keys(1)[0] == (0x08 << 1 | 1));
}

BOOST_FIXTURE_TEST_CASE(dio_is_released_past_the_last_key_byte, panel_bench) {
    BOOST_TEST((read_keys(7) == bytes{0, 0, 0, 0, 0, 0xFF, 0xFF}));
}

BOOST_FIXTURE_TEST_CASE(a_cut_byte_is_dropped_and_earlier_ones_stand, panel_bench) {
    select();
    write(0xC0);
    write(0x11);
    write(0xFF, 7);
    deselect();
    write(0xFF); // The chip ignores this byte, because STB is high.
    send({0x40, 0x22});
    BOOST_TEST(panel.save().ram.word(0) == 0x2211);
    BOOST_TEST(panel.save().ram.written == 0b11);
}

BOOST_FIXTURE_TEST_CASE(chips_share_clk_and_dio, pin_host) {
    sc_core::sc_signal<sc_dt::sc_logic> other_stb{"other_stb", sc_dt::SC_LOGIC_Z};
    tm16xx::front_panel first{"first", chips::tm1628};
    tm16xx::front_panel second{"second", chips::tm1638};
    attach(first);
    second.stb(other_stb);
    second.clk(clk);
    second.dio(dio);
    first.press("K1/KS1");
    second.press("K1/KS1");

    send({0xC0, 0x06});
    run_for(20ms);
    BOOST_TEST(read_keys(1)[0] == 0x01);
    run_for(2us);
    other_stb = sc_dt::SC_LOGIC_0;
    write(0x42);
    run_for(2us);
    BOOST_TEST(read() == 0x04);

    BOOST_TEST(first.save().ram.bytes[0] == 0x06);
    BOOST_TEST(second.save().ram.written == 0);
    BOOST_TEST(rule_names(first.findings()) + rule_names(second.findings()) == "");
}

// All signals start low, as sc_signal<bool> does, and CLK idles low.
BOOST_AUTO_TEST_CASE(plain_bool_signals_work) {
    sc_core::sc_signal<bool> stb{"stb"}, clk{"clk"}, to_chip{"to_chip"}, from_chip{"from_chip"};
    tm16xx::front_panel panel{"panel", chips::tm1628};
    panel.stb(stb);
    panel.clk(clk);
    panel.dio_in(to_chip);
    panel.dio_out(from_chip);
    bytes logged;
    panel.on_frame([&](const tm16xx::frame& frame) { logged = frame.read; });
    const auto exchange = [&](unsigned byte) {
        unsigned answer = 0;
        for (unsigned bit = 0; bit < 8; ++bit) {
            to_chip = (byte >> bit & 1U) != 0;
            run_for(1us);
            answer |= (from_chip ? 1U : 0U) << bit;
            clk = true;
            run_for(1us);
            clk = false;
        }
        return answer;
    };
    panel.press("K2/KS2");
    run_for(10ns);
    stb = true;
    run_for(10ms);
    stb = false;
    BOOST_TEST(exchange(0x42) == 0xFFU);
    BOOST_TEST(exchange(0x00) == 0x10U);
    run_for(1us);
    stb = true;
    run_for(1us);
    BOOST_TEST(logged == bytes{0x10});
    BOOST_TEST(rule_names(panel.findings()) == "");
}

void works_at_resolution(sc_core::sc_time_unit unit) {
    panel_bench bench; // Constructing a panel must not freeze the time resolution.
    bench.panel.press("K1/KS1");
    sc_core::sc_set_time_resolution(1, unit);
    run_until(9080us); // The first latch is at 9102 µs.
    BOOST_TEST(bench.read_keys()[0] == 0);
    BOOST_TEST(bench.read_keys()[0] == 1);
    BOOST_TEST(bench.broken() == "");
}

BOOST_AUTO_TEST_CASE(nanosecond_resolution) {
    works_at_resolution(sc_core::SC_NS);
}

BOOST_AUTO_TEST_CASE(femtosecond_resolution) {
    works_at_resolution(sc_core::SC_FS);
}

BOOST_AUTO_TEST_SUITE_END()
