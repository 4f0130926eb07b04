// Tests the TC8168's shift register, latch and output pins.

#include "bench.hpp"

#include <boost/test/unit_test.hpp>
#include <tm16xx/tc8168.hpp>

namespace test {

/// A chip whose outputs are bound to sc_logic signals, so that a released pin shows as Z.
struct chip_bench : three_wires {
    tm16xx::tc8168 chip;
    sc_core::sc_vector<sc_core::sc_signal<sc_dt::sc_logic>> d{"d", chip.d.size()};
    sc_core::sc_vector<sc_core::sc_signal<sc_dt::sc_logic>> c{"c", chip.c.size()};

    explicit chip_bench(const tm16xx::tc8168_descriptor& package = tm16xx::chips::tc8168)
        : chip{"chip", package} {
        plug(chip);
        for (unsigned n = 0; n < d.size(); ++n) {
            chip.d[n](d[n]);
        }
        for (unsigned n = 0; n < c.size(); ++n) {
            chip.c[n](c[n]);
        }
    }

    /// Returns the levels of the D pins, then a space, and then the levels of the C pins.
    std::string levels() const {
        std::string text;
        for (const auto& pin : d) {
            text += pin.read().to_char();
        }
        text += ' ';
        for (const auto& pin : c) {
            text += pin.read().to_char();
        }
        return text;
    }
};

constexpr const char* all_off = "ZZZZZZZZZZ ZZZZZZZZ";

BOOST_AUTO_TEST_SUITE(chip)

BOOST_FIXTURE_TEST_CASE(powers_on_with_all_outputs_off, chip_bench) {
    pass(1us);
    BOOST_TEST(levels() == all_off);
    enable(true);
    BOOST_TEST(levels() == all_off);
}

BOOST_FIXTURE_TEST_CASE(the_first_bit_ends_on_c7_and_the_last_on_d0, chip_bench) {
    for (unsigned position = 0; position < 18; ++position) {
        for (unsigned n = 0; n < 18; ++n) {
            clock(n == position);
        }
        enable(true);
        enable(false);
        std::string expected = all_off;
        const unsigned stage = 17 - position;
        expected[stage < 10 ? stage : stage + 1] = stage < 10 ? '1' : '0';
        BOOST_TEST(levels() == expected);
    }
}

BOOST_FIXTURE_TEST_CASE(data_is_taken_on_rising_clk_only, chip_bench) {
    enable(true);
    data = true;
    pass(1us);
    clk = false;
    pass(1us);
    BOOST_TEST(levels() == all_off);
    clk = true;
    pass(1us);
    data = false;
    pass(1us);
    BOOST_TEST(levels() == "1ZZZZZZZZZ ZZZZZZZZ");
}

BOOST_FIXTURE_TEST_CASE(the_latch_is_transparent_while_en_is_high, chip_bench) {
    enable(true);
    clock(true);
    BOOST_TEST(levels() == "1ZZZZZZZZZ ZZZZZZZZ");
    clock(false);
    BOOST_TEST(levels() == "Z1ZZZZZZZZ ZZZZZZZZ");
    shift(0, 9);
    BOOST_TEST(levels() == "ZZZZZZZZZZ 0ZZZZZZZ");
}

BOOST_FIXTURE_TEST_CASE(the_latch_holds_while_en_is_low, chip_bench) {
    show(word(2, 0x06));
    for (unsigned n = 0; n < 18; ++n) {
        clock(true);
        BOOST_TEST(levels() == "Z11ZZZZZZZ ZZ0ZZZZZ");
    }
    enable(true);
    BOOST_TEST(levels() == "1111111111 00000000");
}

BOOST_FIXTURE_TEST_CASE(ul_gives_a_bit_back_after_18_clocks_without_the_latch, chip_bench) {
    sc_core::sc_signal<bool> ul{"ul"};
    chip.ul(ul);
    constexpr std::uint32_t sent = 0x2B1C5;
    for (unsigned n = 1; n <= 40; ++n) {
        clock(n <= 18 && (sent >> (n - 1) & 1U) != 0);
        BOOST_TEST(ul.read() == (n >= 18 && (sent >> (n - 18) & 1U) != 0), "clock " << n);
    }
    BOOST_TEST(levels() == all_off);
}

BOOST_AUTO_TEST_CASE(the_a_package_has_18_stages_but_no_d8_d9_or_c7) {
    chip_bench bench{tm16xx::chips::tc8168a};
    bench.show(word(7, 0x300));
    BOOST_TEST(bench.levels() == "ZZZZZZZZ ZZZZZZZ");
    bench.show(word(0, 0x80) | word(6, 0));
    BOOST_TEST(bench.levels() == "ZZZZZZZ1 0ZZZZZ0");
}

BOOST_AUTO_TEST_CASE(the_a_package_has_no_ul) {
    chip_bench bench{tm16xx::chips::tc8168a};
    sc_core::sc_signal<bool> ul{"ul"};
    bench.chip.ul(ul);
    BOOST_CHECK_THROW(pass(1us), std::invalid_argument);
}

BOOST_AUTO_TEST_CASE(the_polarity_is_a_parameter) {
    auto package = tm16xx::chips::tc8168;
    package.active_low = 0x3FC00;
    chip_bench bench{package};
    bench.enable(false);
    BOOST_TEST(bench.levels() == all_off);
    bench.show(0x3F801);
    BOOST_TEST(bench.levels() == "1ZZZZZZZZZ 0ZZZZZZZ");
}

BOOST_AUTO_TEST_CASE(undriven_en_and_data_read_low_and_clk_reads_high) {
    sc_core::sc_signal<sc_dt::sc_logic> en{"en", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal<sc_dt::sc_logic> clk{"clk", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal<sc_dt::sc_logic> data{"data", sc_dt::SC_LOGIC_1};
    tm16xx::tc8168 chip{"chip", tm16xx::chips::tc8168};
    chip.en(en);
    chip.clk(clk);
    chip.data(data);
    for (const auto& level : {sc_dt::SC_LOGIC_1, sc_dt::SC_LOGIC_Z}) {
        data = level;
        pass(1us);
        clk = sc_dt::SC_LOGIC_0;
        pass(1us);
        clk = sc_dt::SC_LOGIC_Z;
        pass(1us);
    }
    BOOST_TEST(chip.save().shift_register == 0b10U);
    BOOST_TEST(chip.save().latch == 0U);
}

BOOST_FIXTURE_TEST_CASE(a_saved_state_outlives_a_power_cycle, chip_bench) {
    show(word(1, 0x01));
    shift(word(7, 0x200));
    const tm16xx::tc8168_state saved = chip.save();
    chip.power_cycle();
    pass(1us);
    BOOST_TEST(levels() == all_off);
    chip.restore(saved);
    pass(1us);
    BOOST_TEST(levels() == "1ZZZZZZZZZ Z0ZZZZZZ");
    enable(true);
    BOOST_TEST(levels() == "ZZZZZZZZZ1 ZZZZZZZ0");
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace test
