#include "tests/tlm/bus_host.hpp"

BOOST_AUTO_TEST_SUITE(interrupt_and_reset)

using namespace test;

struct wired_bench : peripheral_bench<> {
    sc_core::sc_signal<bool> irq{"irq"};
    sc_core::sc_signal<bool> reset{"reset"};

    wired_bench() : peripheral_bench{on_pins(), tm16xx::chips::tm1668} {
        panel.irq(irq);
        panel.reset(reset);
        start();
    }
};

BOOST_FIXTURE_TEST_CASE(irq_is_a_level_from_the_latch_until_it_is_cleared, wired_bench) {
    write32(reg::irq_enable, 1);
    panel.press("K1/KS1");
    run_until(8192us - 1_ps);
    BOOST_TEST(!irq);
    run_until(8192us);
    BOOST_TEST(irq);
    write32(reg::irq_status, 0);
    run_for(50ms);
    BOOST_TEST(irq);
    write32(reg::irq_status, 1);
    run_for({});
    BOOST_TEST(!irq);
    BOOST_TEST(!sc_core::sc_pending_activity());
    panel.release("K1/KS1");
    run_for(20ms);
    BOOST_TEST(irq);
}

BOOST_FIXTURE_TEST_CASE(status_is_kept_while_masked_and_after_the_key_is_up_again, wired_bench) {
    panel.press("K1/KS1");
    run_for(20ms);
    panel.release("K1/KS1");
    run_for(20ms);
    BOOST_TEST(!irq);
    BOOST_TEST(read32(reg::irq_status) == 1U);
    write32(reg::irq_enable, 1);
    run_for({});
    BOOST_TEST(irq);
}

BOOST_FIXTURE_TEST_CASE(irq_follows_a_scan_that_a_mode_restarts, wired_bench) {
    write32(reg::irq_enable, 1);
    panel.press("K1/KS1");
    write32(reg::command, 0x00); // Acts at 9 µs, and a scan is then 10 slots of 512 µs.
    run_until(5129us - 1_ps);
    BOOST_TEST(!irq);
    run_until(5129us);
    BOOST_TEST(irq);
}

BOOST_AUTO_TEST_CASE(irq_follows_a_mode_whose_frame_is_still_open) {
    sc_core::sc_signal<bool> irq{"irq"};
    peripheral_bench<> bench{{}, tm16xx::chips::tm1668};
    bench.panel.irq(irq);
    start();
    bench.write32(reg::irq_enable, 1);
    bench.panel.press("K1/KS1");
    bench.write32(reg::select, 1);
    bench.write32(reg::data, 0x00);
    bench.idle(20ms);
    bench.write32(reg::select, 0);
    run_until(5129us - 1_ps);
    BOOST_TEST(!irq);
    run_until(5129us);
    BOOST_TEST(irq);
}

BOOST_FIXTURE_TEST_CASE(reset_drops_traffic_and_restores_every_register, wired_bench) {
    const bytes fresh = debug_dump();
    write32(reg::irq_enable, 1);
    write32(reg::clock_ns, 2000);
    write(reg::ram, bytes(14, 0xFF));
    write32(reg::command, 0x8F);
    run_for(100us); // Inside the RAM's frame.
    delay = {};
    reset = true;
    run_for(1ms);
    BOOST_TEST(issue({tlm::TLM_WRITE_COMMAND, reg::command, {0x8F}}) ==
               tlm::TLM_GENERIC_ERROR_RESPONSE);
    BOOST_TEST(panel.pins().stb.read());
    reset = false;
    run_for(1us);
    BOOST_TEST(debug_dump() == fresh);
    BOOST_TEST(panel.pins().chip.save().ram.written == 0);
    write32(reg::command, 0x80);
    sync();
    BOOST_TEST((frames == lines{"40", "80"}));
    BOOST_TEST(rule_names(panel.findings()) == "");
}

BOOST_AUTO_TEST_SUITE_END()
