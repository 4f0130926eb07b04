// Tests the interrupt output and the reset input of peripheral.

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
    // The mode command takes effect at 9 µs. A key scan then takes 10 slots of 512 µs.
    write32(reg::command, 0x00);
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
    run_for(100us); // This stops in the middle of the transaction that writes the RAM.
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

BOOST_AUTO_TEST_CASE(a_buffer_that_repeats_low_resets_nothing) {
    sc_core::sc_buffer<bool> reset{"reset"};
    peripheral_bench<> bench;
    bench.panel.reset(reset);
    start();
    bench.write32(reg::command, 0x8F);
    bench.sync();
    reset = false;
    run_for(1us);
    BOOST_TEST(bench.panel.save().control.display_on);
}

/// A host that turns the display on in the same delta cycle in which an event is triggered.
struct eager_host : sc_core::sc_module {
    eager_host(const sc_core::sc_module_name& name, bus_host<>& bus, const sc_core::sc_event& go)
        : sc_module{name}, bus_{bus} {
        TM16XX_HAS_PROCESS(eager_host);
        SC_METHOD(turn_on);
        sensitive << go;
        dont_initialize();
    }

private:
    void turn_on() { bus_.write32(reg::command, 0x8F); }

    bus_host<>& bus_;
};

BOOST_AUTO_TEST_CASE(a_write_in_the_delta_cycle_that_ends_the_reset_is_kept) {
    sc_core::sc_signal<bool> reset{"reset", true};
    peripheral_bench<> bench;
    bench.panel.reset(reset);
    // One host waits on each of the signal's events, so that at least one host runs before the
    // peripheral does.
    const eager_host first{"first", bench, reset.value_changed_event()};
    const eager_host second{"second", bench, reset.negedge_event()};
    start();
    reset = false;
    run_for(1ms);
    BOOST_TEST((bench.frames == lines{"8F", "8F"}));
}

BOOST_AUTO_TEST_SUITE_END()
