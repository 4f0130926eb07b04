// Checks that the harness does not disturb the platform that hosts it. It must leave the time
// resolution, the signal handlers and the end of the simulation to the platform.

#include "tests/harness/session/platform.hpp"

#include <csignal>

using namespace sc_core;

namespace {

void pass_at_resolution(sc_time_unit unit) {
    test::reported_run run{test::key_scenario};
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    sc_report_handler::set_actions(SC_ID_DEFAULT_TIME_UNIT_CHANGED_, SC_DO_NOTHING);
    sc_set_time_resolution(1, unit);
    test::follow_key(panel);
    sc_start(300, SC_MS);
    BOOST_TEST(run.harness.finish() == 0);
    BOOST_TEST(run.report()["time_ns"] == 300'000'000);
}

/// A module that has its harness as a member. Its device is named "state", like the scope of a
/// chip's internal signals, which must not confuse the GTKWave save file.
struct nested_board : sc_module {
    test::reported_run run{test::key_scenario};
    tm16xx::serial_device panel{"state", run.harness.chip(), run.harness.settings()};

    explicit nested_board(const sc_module_name& name) : sc_module{name} {
        run.harness.attach(panel);
        test::follow_key(panel);
    }
};

std::vector<void (*)(int)> signal_handlers() {
    std::vector<void (*)(int)> handlers;
    for (int number = 1; number < SIGRTMIN; ++number) {
        struct sigaction action {};
        sigaction(number, nullptr, &action);
        handlers.push_back(action.sa_handler);
    }
    return handlers;
}

} // namespace

BOOST_AUTO_TEST_SUITE(guest)

BOOST_AUTO_TEST_CASE(the_resolution_can_be_set_later_to_femtoseconds) {
    pass_at_resolution(SC_FS);
}

BOOST_AUTO_TEST_CASE(the_resolution_can_be_set_later_to_microseconds) {
    pass_at_resolution(SC_US);
}

BOOST_AUTO_TEST_CASE(a_window_longer_than_the_resolution_reaches_does_not_wrap) {
    sc_set_time_resolution(1, SC_FS);
    test::reported_run run{"wait 1ms\nwait 18446.745s\nexpect display off"}; // 2^64 fs and 1 ms.
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    sc_start(10, SC_MS);
    BOOST_TEST(run.harness.finish() == 1);
    BOOST_TEST(run.report()["expectations"][0]["actual"] == "not reached before the run ended");
}

BOOST_AUTO_TEST_CASE(an_initiator_can_be_ahead_and_a_note_tells_of_what_is_still_queued) {
    test::reported_run run{test::key_scenario};
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    test::follow_key(panel, 30);
    sc_start(290, SC_MS);
    BOOST_TEST(run.harness.finish() == 0);
    BOOST_TEST(test::contains(run.report()["notes"].dump(), "its last traffic is left out"));
}

BOOST_AUTO_TEST_CASE(several_take_the_same_steps_at_the_same_times) {
    nested_board left{"left"};
    nested_board right{"right"};
    sc_start(300, SC_MS);
    for (nested_board* board : {&left, &right}) {
        BOOST_TEST(board->run.harness.finish() == 0);
        const std::string view = test::read_file(board->run.dir / "run.gtkw");
        const std::string bus =
            view.substr(view.find("-Bus"), view.rfind("-Bus") - view.find("-Bus"));
        BOOST_TEST(test::contains(bus, board->name() + std::string{".state.STB\n"}));
        BOOST_TEST(test::contains(bus, board->name() + std::string{".state.state.command[7:0]\n"}));
    }
    BOOST_TEST(left.run.report()["expectations"] == right.run.report()["expectations"]);
}

BOOST_AUTO_TEST_CASE(it_neither_stops_the_run_nor_touches_a_signal) {
    const auto before = signal_handlers();
    test::reported_run run{"wait 1ms", {"--serve"}};
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    sc_start(30, SC_MS);
    BOOST_TEST(sc_time_stamp() == sc_time(30, SC_MS));
    BOOST_CHECK(signal_handlers() == before);
    BOOST_TEST(run.harness.finish() == 0);

    const std::string report = test::read_file(run.dir / "report.json");
    test::follow_key(panel);
    sc_start(30, SC_MS);
    BOOST_TEST(sc_time_stamp() == sc_time(60, SC_MS));
    BOOST_TEST(run.harness.finish() == 0);
    BOOST_TEST(test::read_file(run.dir / "report.json") == report);
}

BOOST_AUTO_TEST_CASE(a_platform_that_stops_early_fails_the_rest_of_the_scenario) {
    test::reported_run run{"wait 1s\nexpect display off"};
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    sc_spawn([] {
        wait(5, SC_MS);
        sc_stop();
    });
    sc_start();
    BOOST_TEST(run.harness.finish() == 1);
    BOOST_TEST(test::contains(run.report()["notes"].dump(),
                              "the run ended at 5 ms, while the scenario was still in line 1"));
}

BOOST_AUTO_TEST_SUITE_END()
