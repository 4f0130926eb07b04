// Tests the ways in which a platform's own SPI or GPIO model can drive a device.

#include "tests/tlm/own_host.hpp"

#include <sstream>

namespace own_host {

using tm16xx::chips::tm1628;

BOOST_AUTO_TEST_SUITE(hosts)

BOOST_AUTO_TEST_CASE(host_pacing_adds_no_gap_and_so_finds_the_missing_ones) {
    tm16xx::serial_device panel{"panel", tm1628, with("pacing", "host")};
    sc_time delay{10, SC_US};
    for (const bytes& frame : {ram_12, bytes{0x8F}, bytes{0x42, 0xFF}}) {
        spi(panel, frame, delay);
    }
    BOOST_TEST(delay == sc_time(10 + 18 * 8, SC_US));
    sc_start(10, SC_MS);
    BOOST_TEST(panel.picture().text == "12     ");
    BOOST_TEST(test::rule_names(panel.findings()) == "clk-to-stb read-wait stb-pulse-width");
    BOOST_TEST(
        test::contains(message_of(panel, tm16xx::rule::read_wait), "lower the clock to 500 kHz"));
}

BOOST_AUTO_TEST_CASE(advice_fits_the_host) {
    tm16xx::serial_device by_spi{"by_spi", tm1628, with("pacing", "host")};
    tm16xx::serial_device by_gpio{"by_gpio", tm1628};
    by_spi.set_clock_period(std::chrono::nanoseconds{200});
    spi_dropping_the_delay(by_spi, {0x8F});
    sc_time delay;
    bit_bang({0x8F}, [&](bool stb, bool clk, bool dio) {
        by_gpio.set_pins(open_drain(stb), open_drain(clk), open_drain(dio),
                         delay += sc_time{100, SC_NS});
        return true;
    });
    sc_start(1, SC_MS);
    BOOST_TEST(message_of(by_spi, tm16xx::rule::clk_pulse_width) ==
               "100 ns of CLK low; the TM1628 needs 400 ns. Lower the clock to 1000 kHz or less.");
    BOOST_TEST(test::contains(message_of(by_gpio, tm16xx::rule::clk_pulse_width),
                              "Add a delay after each CLK edge"));
}

BOOST_AUTO_TEST_CASE(untimed_calls_act_at_once_and_read_keys_right_on_both_levels) {
    tm16xx::serial_device frames{"frames", tm1628, with("pacing", "untimed")};
    tm16xx::serial_device traced{"traced", tm1628, with("pacing", "untimed")};
    std::ostringstream text;
    tm16xx::vcd_writer vcd{text};
    traced.trace(vcd);
    frames.press("K2/KS4");
    traced.press("K2/KS4");
    sc_start(20, SC_MS);
    for (tm16xx::serial_device* panel : {&frames, &traced}) {
        panel->set_clock_period(std::chrono::nanoseconds{10});
        sc_time delay{3, SC_MS};
        spi(*panel, ram_12, delay);
        spi(*panel, {0x8F}, delay);
        BOOST_TEST(spi(*panel, {0x42, 0, 0, 0}, delay) == (bytes{0x42, 0, 0x10, 0}));
        BOOST_TEST(delay == sc_time(3, SC_MS));
        BOOST_TEST(panel->picture().text == "12     ");
        BOOST_TEST(panel->findings().empty());
        BOOST_TEST(!panel->margins().front().worst);
    }
    sc_start(1, SC_MS);
    vcd.close();
    BOOST_TEST(test::contains(text.str(), "\nb1011011 ")); // The traced RAM holds the digit "2".
}

BOOST_AUTO_TEST_CASE(a_controller_that_shifts_the_top_bit_first_needs_reversed_bytes) {
    tm16xx::serial_device panel{"panel", tm1628, with("bit-order", "MSB-first")};
    panel.press("K1/KS1");
    sc_time delay{20, SC_MS};
    spi(panel, {0x03, 0x60, 0, 0xDA, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, delay);
    spi(panel, {0xF1}, delay);
    BOOST_TEST(spi(panel, {0x42, 0xFF}, delay)[1] == 0x80);
    sc_start(30, SC_MS);
    BOOST_TEST(panel.picture().text == "12     ");
}

BOOST_AUTO_TEST_CASE(a_caller_that_drops_the_delay_is_warned_once) {
    const auto warnings = [] { return sc_report_handler::get_count("tm16xx/lag"); };
    tm16xx::serial_device patient{"patient", tm1628};
    tm16xx::serial_device untimed{"untimed", tm1628, with("pacing", "untimed")};
    tm16xx::serial_device hasty{"hasty", tm1628};
    // There is no warning for a second initiator that finds the bus busy for 120 ms.
    for (int initiator = 0; initiator < 2; ++initiator) {
        sc_time delay;
        for (int n = 0; n < 1000; ++n) {
            spi(patient, ram_12, delay);
            spi_dropping_the_delay(untimed, ram_12);
        }
    }
    // There is no warning for a short burst either.
    for (int n = 0; n < 20; ++n) {
        spi_dropping_the_delay(hasty, ram_12);
    }
    BOOST_TEST(warnings() == 0);
    for (int n = 0; n < 1000; ++n) {
        spi_dropping_the_delay(hasty, ram_12);
        sc_start(5, SC_US);
    }
    BOOST_TEST(warnings() == 1);
    BOOST_TEST(!untimed.has_queued_traffic());
}

BOOST_AUTO_TEST_CASE(pin_calls_at_one_instant_lose_no_edge) {
    tm16xx::serial_device timed{"timed", tm1628};
    tm16xx::serial_device untimed{"untimed", tm1628, with("pacing", "untimed")};
    untimed.press("K1/KS3");
    sc_start(20, SC_MS);
    for (tm16xx::serial_device* panel : {&timed, &untimed}) {
        const auto step = [&](bool stb, bool clk, bool dio) {
            const bool before = panel->read_dio(SC_ZERO_TIME);
            panel->set_pins(open_drain(stb), open_drain(clk), open_drain(dio), SC_ZERO_TIME);
            return before;
        };
        bit_bang(ram_12, step);
        bit_bang({0x8F}, step);
        BOOST_TEST((bit_bang({0x42, 0xFF, 0xFF}, step) == bytes{0x42, 0, 1}) ==
                   (panel == &untimed));
        BOOST_TEST(panel->picture().text == "12     ");
    }
    BOOST_TEST(test::contains(test::rule_names(timed.findings()), "clk-pulse-width"));
    BOOST_TEST(untimed.findings().empty());
}

BOOST_AUTO_TEST_CASE(devices_share_clk_and_dio_through_the_pin_calls) {
    tm16xx::serial_device left{"left", tm1628};
    tm16xx::serial_device right{"right", tm16xx::chips::tm1638};
    left.press("K1/KS1");
    right.press("K1/KS2");
    sc_time delay{20, SC_MS};
    const auto read_from = [&](const tm16xx::serial_device& selected) {
        return bit_bang({0x42, 0xFF}, [&](bool stb, bool clk, bool dio) {
            delay += sc_time{1, SC_US};
            const bool before = left.read_dio(delay) && right.read_dio(delay);
            for (tm16xx::serial_device* panel : {&left, &right}) {
                panel->set_pins(open_drain(stb || panel != &selected), open_drain(clk),
                                open_drain(dio), delay);
            }
            return before;
        })[1];
    };
    BOOST_TEST(read_from(left) == 0x01);
    BOOST_TEST(read_from(right) == 0x40);
    sc_start(30, SC_MS);
    BOOST_TEST(left.findings().size() + right.findings().size() == 0U);
}

BOOST_FIXTURE_TEST_CASE(the_enable_pin_tells_a_released_dio_from_a_driven_one, panel_on_bools) {
    sc_signal<bool> driving{"driving", true};
    panel.dio_enable(driving);
    panel.press("K1/KS1");
    sc_start(20, SC_MS);
    int steps = 0;
    const auto releasing = [&](bool a, bool b, bool) {
        driving = ++steps <= 17;
        return step(a, b, steps > 1 && (0x42 >> (steps - 2) / 2 & 1) != 0);
    };
    BOOST_TEST(bit_bang({0x42, 0xFF}, releasing)[1] == 0x01);
    BOOST_TEST(panel.findings().empty());

    // Nothing drives DIO, so the chip receives 0xFF, which is an address command and not a mode
    // command.
    send({0x00});
    BOOST_TEST(panel.save().pointer.address == 15U);
    BOOST_TEST(panel.save().control.grids == 7U);

    driving = true;
    send({0x42, 0xFF});
    BOOST_TEST(test::rule_names(panel.findings()) == "dio-contention dio-not-driven unused-bits");
}

BOOST_AUTO_TEST_CASE(a_chip_select_that_rises_after_each_byte_is_named) {
    const std::vector<std::pair<bytes, bool>> cases{
        {ram_12, true},
        {{0xC0, 0, 0, 0, 0}, true},
        {{0x44, 0xC0, 0x3F}, true},
        {{0x44, 0xC0, 0, 0xC1, 0, 0xC2, 0}, true},
        {{0x42, 0xFF}, true},
        {{0x42, 0, 0, 0, 0}, true},
        {{0x03, 0x40, 0xC0, 0x8F, 0x00, 0x40, 0xC0, 0x8F, 0x00},
         false},                      // An address without data is harmless.
        {{0xC0, 0x02, 0xF1}, false}}; // These are 03, 40 and 8F, bit-reversed.
    std::deque<tm16xx::serial_device> panels;
    for (const auto& each : cases) {
        tm16xx::serial_device& panel = panels.emplace_back(sc_gen_unique_name("panel"), tm1628);
        for (const int byte : each.first) {
            spi_dropping_the_delay(panel, {byte});
        }
    }
    sc_start(1, SC_MS);
    for (std::size_t n = 0; n < cases.size(); ++n) {
        BOOST_TEST((message_of(panels[n], tm16xx::rule::stb_per_byte) != "not raised") ==
                       cases[n].second,
                   "case " << n);
    }
}

BOOST_AUTO_TEST_CASE(a_run_goes_on_after_its_vcd_writer) {
    tm16xx::serial_device panel{"panel", tm1628};
    std::ostringstream text;
    auto vcd = std::make_unique<tm16xx::vcd_writer>(text);
    panel.trace(*vcd);
    sc_start(5, SC_MS);
    vcd.reset();
    const std::string written = text.str();
    spi_dropping_the_delay(panel, ram_12);
    spi_dropping_the_delay(panel, {0x8F, 0x00});
    sc_start(5, SC_MS);
    BOOST_TEST(panel.picture().text == "12     ");
    BOOST_TEST(test::contains(written, "#5000000\n"));
    BOOST_TEST(text.str() == written);
}

BOOST_AUTO_TEST_CASE(every_setting_can_be_given_as_text) {
    tm16xx::config settings;
    const std::map<std::string, std::string> texts{
        {"oscillator_hz", "0.35 MHz"},
        {"cycles_per_slot", "128"},
        {"power_on_ram", "Ones"},
        {"seed", "4294967295"},
        {"severities", "read-wait=off, partial_byte = error"},
        {"sample_period", "41.667ns"},
        {"level", "pins"},
        {"exact", "1"},
        {"pacing", "host"},
        {"bit_order", "msb_first"}};
    for (const std::string& name : tm16xx::config::names()) {
        settings.set(name, texts.at(name));
        settings.set(name, "");
    }
    BOOST_CHECK(settings.oscillator_hz == 350'000U && settings.cycles_per_slot == 128 &&
                settings.seed == 4'294'967'295);
    BOOST_CHECK(settings.power_on_ram == tm16xx::ram_fill::ones &&
                settings.level == tm16xx::abstraction::pins && settings.exact);
    BOOST_CHECK(settings.sample_period == tm16xx::picoseconds{41'667} &&
                settings.pacing == tm16xx::pacing::host);
    BOOST_CHECK(settings.bit_order == tm16xx::bit_order::msb_first);
    BOOST_CHECK(settings.severities.at(tm16xx::rule::read_wait) == tm16xx::severity::off);
    BOOST_CHECK(settings.severities.at(tm16xx::rule::partial_byte) == tm16xx::severity::error);
    BOOST_CHECK(with("oscillator_hz", "450000").oscillator_hz == 450'000U);

    for (const auto& [name, text] : {std::pair{"pace", "host"},
                                     {"pacing", "fast"},
                                     {"seed", "-1"},
                                     {"seed", "4294967296"},
                                     {"seed", "1.5"},
                                     {"seed", "0x10"},
                                     {"oscillator_hz", "350k"},
                                     {"oscillator_hz", "kHz"},
                                     {"sample_period", "40"},
                                     {"severities", "read-wait"}}) {
        BOOST_CHECK_EXCEPTION(
            with(name, text), std::invalid_argument,
            [name = name](const auto& error) { return test::contains(error.what(), name); });
    }
}

BOOST_AUTO_TEST_SUITE_END()

} // namespace own_host
