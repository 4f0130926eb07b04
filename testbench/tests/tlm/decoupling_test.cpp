// Tests initiators that run ahead of simulation time (temporal decoupling).

#include "tests/tlm/bus_host.hpp"

#include "queued_link.hpp"

#include <list>

BOOST_AUTO_TEST_SUITE(decoupling)

using namespace test;

/// Runs `body` as a thread process, or as a method on each notification of `trigger`.
struct process : sc_core::sc_module {
    std::function<void()> body;

    explicit process(std::function<void()> work, const sc_core::sc_event* trigger = nullptr,
                     const sc_core::sc_module_name& name = sc_core::sc_gen_unique_name("process"))
        : sc_module{name}, body{std::move(work)} {
        TM16XX_HAS_PROCESS(process);
        if (trigger == nullptr) {
            SC_THREAD(run);
        } else {
            SC_METHOD(run);
            sensitive << *trigger;
            dont_initialize();
        }
    }

    void run() { body(); }
};

BOOST_AUTO_TEST_CASE(every_edge_arrives_at_its_time_however_far_ahead) {
    peripheral_bench<> host{on_pins()};
    tm16xx::checker checker{"checker", tm16xx::chips::tm1628};
    const auto pins = host.panel.pins();
    checker.stb(pins.stb);
    checker.clk(pins.clk);
    checker.dio(pins.dio);
    frame_log heard;
    heard.listen_to(checker);
    unsigned clocks = 0;
    const process counter{[&] { ++clocks; }, &pins.clk.posedge_event()};
    start();

    for (std::uint8_t round = 0; round < 200; ++round) {
        host.write(reg::ram, bytes(14, round));
        BOOST_TEST_REQUIRE(host.read(reg::ram + 13, 1)[0] == round);
    }
    BOOST_TEST(host.panel.save().ram.written == 0);
    host.sync();
    BOOST_TEST(clocks == 200U * 16 * 8);
    BOOST_TEST(heard.frames == host.frames);
    BOOST_TEST(heard.times == host.times);
    BOOST_TEST(heard.times.at(2 * 399) == picoseconds{1us + 199 * 132us + 10us}.count());
    BOOST_TEST(rule_names(checker.findings()) == "");
    BOOST_TEST(pins.chip.save().ram.bytes[13] == 199);
}

BOOST_FIXTURE_TEST_CASE(two_initiators_take_turns_on_the_line, started_bench) {
    idle(100us);
    write32(reg::command, 0x8F);
    delay = {}; // This acts as a second initiator, whose local time is earlier.
    write32(reg::command, 0x80);
    BOOST_TEST((ahead() == 120us));
    sync();
    BOOST_TEST((frames == lines{"8F", "80"}));
    BOOST_TEST(rule_names(panel.findings()) == "");
}

BOOST_FIXTURE_TEST_CASE(a_read_ahead_sees_the_latch_of_its_own_time, started_bench) {
    panel.press("K1/KS1");
    idle(9ms); // The chip latches the keys at 9.102 ms.
    BOOST_TEST(read(reg::keys, 1)[0] == 0);
    idle(100us);
    BOOST_TEST(read(reg::keys, 1)[0] == 1);
    panel.release("K1/KS1"); // The key is released before its KS pulse, so the chip never sees it.
    BOOST_TEST(read(reg::keys, 1)[0] == 0);
}

BOOST_AUTO_TEST_CASE(only_an_exact_read_sees_a_press_within_its_delay) {
    tm16xx::config settings;
    settings.exact = true;
    peripheral_bench<> exact{settings};
    peripheral_bench<> loose;
    exact.may_lower_delay = true;
    bytes keys;
    const process firmware{[&] {
        for (auto* host : {&loose, &exact}) {
            host->idle(20ms);
            keys.push_back(host->read(reg::keys, 1)[0]);
            BOOST_TEST((now() == (host == &loose ? 0ms : 20ms)));
        }
    }};
    run_for(1ms);
    exact.panel.press("K1/KS1");
    loose.panel.press("K1/KS1");
    run_for(30ms);
    BOOST_TEST((keys == bytes{0, 1}));
    BOOST_TEST((exact.ahead() == 50500ns));
}

BOOST_AUTO_TEST_CASE(the_picture_changes_at_the_eighth_clock_and_only_when_it_differs) {
    peripheral_bench<> host;
    std::vector<picoseconds::rep> changes;
    const process viewer{[&] { changes.push_back(now().count()); }, &host.panel.picture_changed()};
    start();
    host.write32(reg::command, 0x8F);
    host.write(reg::ram, {0x06, 0xFF});
    host.write(reg::ram, {0x06, 0x00});
    host.sync();
    BOOST_TEST(changes == std::vector{picoseconds{1us + 20us + 16us}.count()});
}

BOOST_AUTO_TEST_CASE(a_queued_byte_that_only_a_restore_makes_new_shows_at_its_eighth_clock) {
    peripheral_bench<> host;
    std::vector<picoseconds::rep> changes;
    const process viewer{[&] { changes.push_back(now().count()); }, &host.panel.picture_changed()};
    start();
    host.write32(reg::command, 0x8F);
    host.write(reg::ram, {0x06, 0x00});
    host.sync();
    const picoseconds begin = now();
    changes.clear();
    host.write(reg::ram, {0x06, 0x00});
    run_for(5us);
    tm16xx::chip_state other = host.panel.save();
    other.ram.bytes[0] = 0x5B;
    host.panel.restore(other);
    host.sync();
    BOOST_TEST((changes == std::vector{(begin + 5us).count(), (begin + 10us + 16us).count()}));
}

BOOST_AUTO_TEST_CASE(an_initiator_that_never_yields_fills_a_bounded_queue) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628, on_pins()};
    std::size_t frames = 0;
    panel.on_frame([&](const tm16xx::frame&) { ++frames; });
    sc_core::sc_time delay;
    constexpr std::size_t rounds = tm16xx::detail::queued_link::max_backlog / 16 + 100;
    for (std::size_t round = 0; round < rounds; ++round) { // Each round queues 16 transfers.
        panel.select(delay);
        panel.exchange(0xC0, delay);
        for (unsigned address = 0; address < 13; ++address) {
            panel.exchange(static_cast<std::uint8_t>(round), delay);
        }
        panel.deselect(delay);
    }
    BOOST_TEST(frames == 100U);
    BOOST_TEST(sc_core::sc_report_handler::get_count("tm16xx/backlog") == 1);
    // By this time, the pins have begun to replay transaction 100.
    run_until(1us + 100 * 114us + 5us);
    BOOST_TEST(panel.pins().chip.save().ram.bytes[12] == 99);
    run_for(114us);
    BOOST_TEST(panel.pins().chip.save().ram.bytes[12] == 100);
}

BOOST_AUTO_TEST_CASE(instances_are_independent_and_idle_for_free) {
    std::list<peripheral_bench<>> hosts(64);
    start();
    std::uint8_t number = 0;
    for (auto& host : hosts) {
        host.write(reg::ram, bytes(14, ++number));
        host.write32(reg::command, 0x8F);
    }
    run_for(1ms);
    BOOST_TEST(!sc_core::sc_pending_activity());
    number = 0;
    for (auto& host : hosts) {
        BOOST_TEST(host.panel.picture().digits[6].pattern == ++number);
    }
}

BOOST_FIXTURE_TEST_CASE(queued_traffic_lands_on_a_restored_chip, started_bench) {
    write(reg::ram, {0x06});
    sync();
    const tm16xx::chip_state state = panel.save();
    write(reg::ram, {0xFF});
    sync();
    write(reg::ram + 2, {0x5B});
    panel.restore(state);
    BOOST_TEST((read(reg::ram, 3) == bytes{0x06, 0, 0x5B}));
    panel.power_cycle();
    BOOST_TEST((read(reg::ram, 3) == bytes{0, 0, 0x5B}));
}

BOOST_AUTO_TEST_CASE(a_stop_before_a_queued_display_on_is_no_fault) {
    peripheral_bench<> right;
    peripheral_bench<> forgetful;
    start();
    right.write(reg::ram, bytes(14, 0x06));
    right.write32(reg::command, 0x8F);
    forgetful.write(reg::ram, bytes(14, 0x06));
    run_for(100us);
    sc_core::sc_stop();
    BOOST_TEST(rule_names(right.panel.findings()) == "");
    BOOST_TEST(rule_names(forgetful.panel.findings()) == "display-never-on");
}

BOOST_AUTO_TEST_SUITE_END()
