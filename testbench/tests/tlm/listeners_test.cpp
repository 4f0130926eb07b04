// Tests callbacks that use the device or throw an exception while the device is calling them.

#include "tests/tlm/bus_host.hpp"

BOOST_AUTO_TEST_SUITE(listeners)

using namespace test;

BOOST_FIXTURE_TEST_CASE(a_listener_may_press_a_key, started_bench) {
    panel.on_frame([&](const tm16xx::frame&) { panel.press("K1/KS1"); });
    write32(reg::command, 0x80);
    sync();
    idle(20ms);
    BOOST_TEST((read(reg::keys, 5) == bytes{1, 0, 0, 0, 0}));
    BOOST_TEST(read(reg::ram, 14) == bytes(14));
}

BOOST_FIXTURE_TEST_CASE(a_listener_may_power_cycle_and_add_listeners, started_bench) {
    frame_log later;
    panel.on_frame([&](const tm16xx::frame& frame) {
        if (frame.written == bytes{0x8F}) {
            panel.power_cycle();
            later.listen_to(panel);
        }
    });
    write32(reg::command, 0x8F);
    sync();
    write(reg::ram, {0x06});
    BOOST_TEST((read(reg::ram, 2) == bytes{0x06, 0}));
    sync();
    BOOST_TEST(!panel.save().control.display_on);
    BOOST_TEST((later.frames == lines{"8F", "40", "C0 06"}));
}

BOOST_AUTO_TEST_CASE(a_listener_added_inside_a_frame_starts_with_the_next) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
    frame_log heard;
    sc_core::sc_time delay;
    panel.select(delay);
    panel.exchange(0xC0, delay);
    run_for(1ms);
    heard.listen_to(panel);
    delay = {};
    panel.exchange(0x06, delay);
    panel.deselect(delay);
    panel.select(delay);
    panel.exchange(0x80, delay);
    panel.deselect(delay);
    run_for(1ms);
    BOOST_TEST((heard.frames == lines{"80"}));
}

BOOST_FIXTURE_TEST_CASE(the_chip_goes_on_after_a_report_has_thrown, started_bench) {
    sc_core::sc_report_handler::set_handler(
        [](const sc_core::sc_report& report, const sc_core::sc_actions&) {
            if (report.get_msg_type() == std::string{"tm16xx/clk-frequency"}) {
                throw std::runtime_error{"a finding"};
            }
        });
    write32(reg::clock_ns, 900);
    write32(reg::select, 1);
    write32(reg::data, 0xC0);
    write32(reg::data, 0x06);
    write32(reg::select, 0);
    run_for(10us); // The first byte has been sent, but nothing has queried the device yet.
    BOOST_CHECK_THROW(panel.findings(), std::runtime_error);
    run_for(1ms);
    BOOST_TEST(panel.save().ram.word(0) == 0x0006);
}

BOOST_AUTO_TEST_SUITE_END()
