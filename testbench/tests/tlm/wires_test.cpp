// Tests the wire level, at which every bit travels over signals and every call waits.

#include "tests/support/checks.hpp"
#include "tests/tlm/bus_host.hpp"

#include <tm16xx/led_panel.hpp>
#include <tm16xx/vcd_writer.hpp>

BOOST_AUTO_TEST_SUITE(wires)

using namespace test;
using sc_core::sc_time;
using tm16xx::drive;

/// Runs `steps` in a thread, and fails the test unless they finish within one simulated second.
void in_a_thread(const std::function<void()>& steps) {
    bool done = false;
    sc_core::sc_spawn([&] {
        steps();
        done = true;
        sc_core::sc_pause();
    });
    sc_core::sc_start(1, sc_core::SC_SEC);
    BOOST_TEST_REQUIRE(done);
}

void sleep_for(picoseconds time) {
    sc_core::wait(tm16xx::to_sc_time(time));
}

bytes read_keys(tm16xx::serial_device& panel) {
    sc_time delay;
    bytes keys(5);
    panel.select(delay);
    panel.exchange(0x42, delay);
    for (std::uint8_t& byte : keys) {
        byte = panel.exchange(0xFF, delay);
    }
    panel.deselect(delay);
    return keys;
}

std::size_t level_warnings() {
    return static_cast<std::size_t>(sc_core::sc_report_handler::get_count("tm16xx/level"));
}

// In a key byte, K1 is bit 0 for an odd KS line and bit 3 for an even KS line. K2 is the next
// higher bit.
BOOST_AUTO_TEST_CASE(a_bound_k_pin_reaches_the_host_beside_the_keys_of_the_board) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628, on_wires()};
    sc_core::sc_signal<bool> k1{"k1", true};
    panel.pins().chip.k[0](k1);
    panel.press("K2/KS3");
    in_a_thread([&] {
        sleep_for(20ms);
        BOOST_TEST((read_keys(panel) == bytes{9, 11, 9, 9, 9}));
    });
    BOOST_TEST(level_warnings() == 0U);
}

BOOST_AUTO_TEST_CASE(a_switch_between_two_pins_raises_the_interrupt) {
    peripheral_bench<> bench{on_wires()};
    tm16xx::key_matrix own{"own", tm16xx::chips::tm1628};
    sc_core::sc_signal<bool> ks3{"ks3"};
    sc_core::sc_signal<bool> k1{"k1"};
    sc_core::sc_signal<bool> irq{"irq"};
    bench.panel.pins().chip.seg[2](ks3);
    own.ks[2](ks3);
    own.k[0](k1);
    bench.panel.pins().chip.k[0](k1);
    bench.panel.irq(irq);
    in_a_thread([&] {
        bench.write32(reg::irq_enable, 1);
        sleep_for(20ms);
        BOOST_TEST(!irq.read());
        own.press("K1/KS3");
        sc_core::wait(irq.posedge_event());
        BOOST_TEST((bench.read(reg::keys, 5) == bytes{0, 1, 0, 0, 0}));
    });
}

BOOST_AUTO_TEST_CASE(at_the_level_pins_a_bound_k_pin_gives_a_warning_that_names_wires) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628, on_pins()};
    sc_core::sc_signal<bool> k2{"k2", true};
    panel.pins().chip.k[1](k2);
    sc_core::sc_report_handler::set_handler(sc_core::sc_report_handler::default_handler);
    sc_core::sc_report_handler::set_actions("tm16xx/level", sc_core::SC_THROW);
    BOOST_CHECK_EXCEPTION(start(), sc_core::sc_report, [](const sc_core::sc_report& report) {
        return static_cast<bool>(contains(report.get_msg(), "abstraction::wires"));
    });
}

BOOST_AUTO_TEST_CASE(leds_and_keys_can_be_bound_to_a_traced_chip) {
    std::ostringstream out;
    tm16xx::vcd_writer vcd{out};
    peripheral_bench<> by_pins{on_pins()};
    peripheral_bench<> by_wires{on_wires()};
    std::deque<tm16xx::led_panel> leds;
    for (peripheral_bench<>* bench : {&by_pins, &by_wires}) {
        tm16xx::chip& chip = bench->panel.pins().chip;
        leds.emplace_back(sc_core::sc_gen_unique_name("leds"), bench->panel.wiring())
            .connect(chip.seg, chip.grid);
        bench->panel.trace(vcd);
    }
    sc_core::sc_signal<bool> k1{"k1"};
    by_wires.panel.pins().chip.k[0](k1);
    in_a_thread([&] {
        for (peripheral_bench<>* bench : {&by_pins, &by_wires}) {
            bench->write(reg::ram, {0x06, 0, 0x5B, 0});
            bench->write32(reg::command, 0x8F);
        }
        sleep_for(100ms);
    });
    for (const tm16xx::led_panel& each : leds) {
        BOOST_TEST(each.picture().text == "12     ");
    }
    vcd.close();
    BOOST_TEST(contains(out.str(), " SEG1 "));
}

BOOST_AUTO_TEST_CASE(a_call_waits_out_its_delay_and_its_time_on_the_wire) {
    tm16xx::config settings = on_wires();
    settings.pacing = tm16xx::pacing::host;
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628, settings};
    in_a_thread([&] {
        sc_time delay;
        const auto ends_at = [&](picoseconds time) {
            BOOST_TEST(delay == sc_core::SC_ZERO_TIME);
            BOOST_TEST(now().count() == time.count());
            delay = sc_time{5, sc_core::SC_US};
        };
        ends_at(0us);
        panel.select(delay);
        BOOST_TEST(!panel.pins().stb.read());
        ends_at(5us);
        panel.exchange(0x8F, delay);
        ends_at(18us);
        panel.deselect(delay);
        BOOST_TEST(panel.save().control.display_on);
        ends_at(23us);
        panel.set_pins(drive::high, drive::high, drive::low, delay);
        ends_at(28us);
        BOOST_TEST(!panel.read_dio(delay));
        ends_at(33us);
        panel.set_pins(drive::high, drive::high, drive::released, sc_time{1, sc_core::SC_US});
        BOOST_TEST(panel.read_dio({}));
        BOOST_TEST(now().count() == picoseconds{34us}.count());
    });
}

BOOST_AUTO_TEST_CASE(a_host_that_takes_no_time_loses_no_edge) {
    tm16xx::config settings = on_wires();
    settings.pacing = tm16xx::pacing::untimed;
    peripheral_bench<> bench{settings};
    bench.panel.press("K2/KS4");
    in_a_thread([&] {
        sleep_for(20ms);
        bench.write(reg::ram, {0x06, 0, 0x5B, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0});
        bench.write32(reg::command, 0x8F);
        BOOST_TEST(bench.panel.picture().text == "12     ");
        BOOST_TEST((bench.read(reg::keys, 5) == bytes{0, 0x10, 0, 0, 0}));
        BOOST_TEST(now().count() == picoseconds{20ms}.count());
    });
    BOOST_TEST(rule_names(bench.panel.findings()) == "");
}

BOOST_AUTO_TEST_CASE(a_chip_with_din_and_dout_answers_on_dout) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1629, on_wires()};
    tm16xx::serial_device shortcut{"shortcut", tm16xx::chips::tm1629};
    BOOST_TEST_REQUIRE(panel.descriptor().separate_dout);
    panel.press("K1/KS2");
    shortcut.press("K1/KS2");
    in_a_thread([&] {
        sleep_for(20ms);
        const bytes keys = read_keys(panel);
        BOOST_TEST((keys == bytes{0x40, 0, 0, 0, 0xFF}));
        BOOST_TEST(keys == read_keys(shortcut));
        sleep_for(1ms);
    });
    BOOST_TEST(rule_names(panel.findings()) == rule_names(shortcut.findings()));
}

BOOST_AUTO_TEST_CASE(two_initiators_take_turns_with_whole_transactions) {
    peripheral_bench<> bench{on_wires()};
    sc_core::sc_spawn([&] {
        for (int round = 0; round < 2; ++round) {
            bench.write(reg::ram, {0x06, 0x5B});
        }
    });
    in_a_thread([&] {
        sleep_for(3us);
        BOOST_TEST(bench.read32(reg::id) == reg::id_value);
        // That access did not have to wait for the serial bus.
        BOOST_TEST(now().count() == picoseconds{3us}.count());
        bench.write32(reg::command, 0x80);
        sleep_for(1ms);
    });
    BOOST_TEST((bench.frames == lines{"40", "C0 06 5B", "80", "40", "C0 06 5B"}));
}

BOOST_AUTO_TEST_CASE(a_reset_keeps_the_rest_of_a_transaction_off_the_wires) {
    peripheral_bench<> bench{on_wires()};
    sc_core::sc_signal<bool> reset{"reset"};
    bench.panel.reset(reset);
    sc_core::sc_spawn([&] {
        sleep_for(40us);
        reset = true;
        sleep_for(5us);
        reset = false;
    });
    in_a_thread([&] {
        bench.write(reg::ram, bytes(14, 0x8F));
        BOOST_TEST(bench.panel.save().ram.written == 0);
        BOOST_TEST(!bench.panel.save().control.display_on);
        bench.write(reg::ram, {0x06});
        BOOST_TEST(bench.panel.save().ram.word(0) == 0x06);
    });
    BOOST_TEST((bench.frames == lines{"40", "40", "C0 06"}));
}

BOOST_AUTO_TEST_CASE(an_initiator_that_is_killed_leaves_the_line_free) {
    peripheral_bench<> bench{on_wires()};
    sc_core::sc_process_handle victim =
        sc_core::sc_spawn([&] { bench.write(reg::ram, bytes(14)); });
    in_a_thread([&] {
        sleep_for(40us);
        victim.kill();
        sleep_for(5us);
        bench.write32(reg::command, 0x8F);
        BOOST_TEST(bench.panel.save().control.display_on);
    });
}

BOOST_AUTO_TEST_CASE(the_pin_calls_can_be_bound_and_take_any_kind_of_delay) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628, on_wires()};
    const sc_time constant{1, sc_core::SC_US};
    const std::function<bool(const sc_time&)> read =
        std::bind(&tm16xx::serial_device::read_dio, &panel, std::placeholders::_1);
    in_a_thread([&] {
        std::mem_fn (&tm16xx::serial_device::set_pins)(panel, drive::high, drive::high, drive::low,
                                                       constant);
        BOOST_TEST(!read(constant));
        BOOST_TEST(!panel.read_dio({1, sc_core::SC_US}));
        BOOST_TEST(now().count() == picoseconds{3us}.count());
    });
}

BOOST_AUTO_TEST_CASE(a_debugger_needs_no_thread_and_moves_no_pin) {
    peripheral_bench<> bench{on_wires()};
    tm16xx::gpio_port<32> gpio{"gpio", {&bench.panel}, on_wires()};
    bus_host<> debugger;
    debugger.socket.bind(gpio.socket);
    start();
    BOOST_TEST(bench.debug({tlm::TLM_WRITE_COMMAND, reg::ram, {0x06, 0x5B}}).size() == 2U);
    BOOST_TEST((bench.debug({tlm::TLM_READ_COMMAND, reg::ram, bytes(2)}) == bytes{0x06, 0x5B}));
    BOOST_TEST((debugger.debug({tlm::TLM_READ_COMMAND, reg::gpio::input, bytes(1)}) == bytes{7}));
    run_for(1us);
    BOOST_TEST(bench.panel.pins().chip.save().ram.word(0) == 0x5B06);
    BOOST_TEST(bench.frames.empty());
}

BOOST_AUTO_TEST_CASE(a_caller_that_cannot_wait_is_told_so) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628, on_wires()};
    start();
    sc_time delay;
    BOOST_CHECK_EXCEPTION(panel.select(delay), std::logic_error, [](const std::exception& error) {
        return static_cast<bool>(contains(error.what(), "has to come from an SC_THREAD"));
    });
}

BOOST_AUTO_TEST_CASE(a_gpio_port_at_this_level_refuses_a_device_at_another) {
    tm16xx::serial_device panel{"panel", tm16xx::chips::tm1628};
    BOOST_CHECK_THROW((tm16xx::gpio_port<32>{"gpio", {&panel}, on_wires()}), std::invalid_argument);
}

BOOST_AUTO_TEST_SUITE_END()
