// Checks that the harness works with each kind of device, including a user-defined device.

#include "tests/harness/session/platform.hpp"

#include <tlm_utils/simple_initiator_socket.h>

using namespace sc_core;

namespace {

struct idle_initiator : sc_module {
    tlm_utils::simple_initiator_socket<idle_initiator> socket{"socket"};
    explicit idle_initiator(const sc_module_name& name) : sc_module{name} {}
};

/// A user-defined device with one key and one LED. The LED is lit while the key is pressed.
class lamp : public tm16xx::device {
public:
    explicit lamp(const sc_module_name& name) : device{name} {
        board_.name = "lamp";
        board_.indicators.push_back({"glow", {{0, 0}}});
        board_.keys.push_back({"switch", 0, 0});
    }

    const tm16xx::board& wiring() const override { return board_; }
    void set_key(std::string_view, bool pressed) override {
        on_ = pressed;
        changed_.notify(SC_ZERO_TIME);
    }
    tm16xx::picture picture() override { return {"", {}, {{"glow", on_, on_ ? 1.0F : 0.0F}}}; }
    const sc_event& picture_changed() override { return changed_; }
    const std::vector<tm16xx::finding>& findings() override { return findings_; }
    std::vector<tm16xx::timing_margin> margins() override { return {}; }
    void finish() override {}
    void on_frame(tm16xx::frame_listener) override {}
    void power_cycle() override {}

private:
    void add_trace(const tm16xx::trace_target&, tm16xx::trace_signals) override {}

    tm16xx::board board_;
    bool on_ = false;
    sc_event changed_;
    std::vector<tm16xx::finding> findings_;
};

} // namespace

BOOST_AUTO_TEST_SUITE(devices)

BOOST_AUTO_TEST_CASE(a_peripheral_on_a_named_board) {
    test::reported_run run{"expect uart \"hi\"\nwait 20ms\npress S1\nexpect text \"2\" within 50ms",
                           {"--board", "led-and-key"}};
    tm16xx::peripheral<32> panel{"panel", run.harness.chip(), run.harness.settings()};
    idle_initiator cpu{"cpu"};
    cpu.socket.bind(panel.socket);
    run.harness.attach(panel);
    run.harness.uart('h');
    run.harness.uart('i');
    test::follow_key(panel);
    sc_start(103, SC_MS);

    BOOST_TEST(run.harness.finish() == 0);
    const nlohmann::json report = run.report();
    BOOST_TEST(report["chip"] == "tm1638");
    BOOST_TEST(report["board"] == "led-and-key");
    BOOST_TEST(report["text"] == "2       ");
    BOOST_TEST(report["uart"] == "hi");
    BOOST_TEST(report["time_ns"] == 103'000'000);
}

BOOST_AUTO_TEST_CASE(a_front_panel_whose_clock_is_too_fast) {
    test::reported_run run{"expect display on within 1ms"};
    tm16xx::front_panel panel{"panel", run.harness.chip(), run.harness.settings()};
    sc_signal<bool> stb{"stb", true};
    sc_signal<bool> clk{"clk", true};
    sc_signal<bool> dio{"dio"};
    panel.stb(stb);
    panel.clk(clk);
    panel.dio_in(dio);
    run.harness.attach(panel);
    sc_spawn([&] {
        wait(2, SC_US);
        stb = false;
        for (unsigned edge = 0; edge < 16; ++edge) {
            wait(300, SC_NS);
            clk = edge % 2 != 0;
            dio = (0x8F >> edge / 2 & 1) != 0;
        }
        wait(2, SC_US);
        stb = true;
    });
    sc_start(2, SC_MS);

    BOOST_TEST(run.harness.finish() == 1);
    BOOST_TEST(run.report()["expectations"][0]["passed"] == true);
    BOOST_TEST(run.report()["findings"][0]["rule"] == "clk-pulse-width");
}

BOOST_AUTO_TEST_CASE(a_tc8168) {
    test::reported_run run{"expect text \"1\" within 50ms", {"--chip", "tc8168"}};
    tm16xx::tc8168_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    sc_time delay;
    panel.shift(0x406, 18, delay);
    panel.latch(delay);
    sc_start(60, SC_MS);

    BOOST_TEST(run.harness.finish() == 0);
    BOOST_TEST(run.report()["state"]["chain"][0]["latch"] == 0x406);
}

BOOST_AUTO_TEST_CASE(a_chip_and_a_board_of_the_platforms_own) {
    test::reported_run run{"press start\nexpect text \"2\" within 50ms\nexpect ram at 0F 00"};
    tm16xx::chip_descriptor chip = tm16xx::chips::tm1638;
    chip.name = "clone";
    tm16xx::config settings;
    settings.board = tm16xx::board::generic(chip);
    settings.board->keys.front().name = "start";
    tm16xx::serial_device panel{"panel", chip, settings};
    run.harness.attach(panel);
    test::follow_key(panel);
    sc_start(60, SC_MS);

    BOOST_TEST(run.harness.finish() == 0);
    BOOST_TEST(run.report()["chip"] == "clone");
    BOOST_TEST(run.report()["state"]["ram"].size() == 16U);
}

BOOST_AUTO_TEST_CASE(a_device_of_the_users_own) {
    test::reported_run run{"expect led glow off\npress switch\nexpect led glow on"};
    lamp panel{"lamp"};
    run.harness.attach(panel);
    test::reported_run wants_ram{"wait 1ms\nexpect ram 00"};
    BOOST_CHECK_EXCEPTION(wants_ram.harness.attach(panel), std::exception, [](const auto& error) {
        return test::contains(error.what(),
                              "test.scenario:2: this device does not expose its registers");
    });
    sc_start(1, SC_MS);

    BOOST_TEST(run.harness.finish() == 0);
    BOOST_TEST(run.report()["state"].is_null());
}

BOOST_AUTO_TEST_SUITE_END()
