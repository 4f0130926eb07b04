// Tests the two ways in which a platform's debugger can halt a run: harness::freeze() and
// sc_pause().

#include "tests/harness/session/platform.hpp"
#include "tests/support/browser.hpp"

#include <thread>

BOOST_AUTO_TEST_SUITE(halts)

using namespace sc_core;
using test::platform_folder;

/// Imitates a debugger's server, which resumes the CPU from another operating-system thread.
struct debugger : sc_prim_channel {
    sc_event resumed;

    void resume() { async_request_update(); }
    void update() override { resumed.notify(SC_ZERO_TIME); }
};

BOOST_AUTO_TEST_CASE(no_time_passes_while_frozen_and_asynchronous_updates_are_served) {
    test::reported_run run{
        test::key_scenario}; // It traces the scan, which never runs out of events.
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.freeze(true); // The CPU waits for its debugger before the first instruction.
    run.harness.attach(panel);
    test::follow_key(panel);

    debugger server;
    std::vector<sc_time> resumed_at;
    sc_spawn([&] {
        for (int halt = 0; halt < 2; ++halt) {
            std::thread person{[&] {
                std::this_thread::sleep_for(std::chrono::milliseconds{200});
                server.resume();
            }};
            wait(server.resumed);
            person.join();
            resumed_at.push_back(sc_time_stamp());
            run.harness.freeze(false);
            wait(7, SC_MS);
            run.harness.freeze(halt == 0);
        }
    });
    sc_start(300, SC_MS);
    BOOST_TEST((resumed_at == std::vector{SC_ZERO_TIME, sc_time{7, SC_MS}}));
    BOOST_TEST(run.harness.finish() == 0);
}

BOOST_FIXTURE_TEST_CASE(a_page_opened_during_a_pause_shows_the_present_state, platform_folder) {
    test::process run{command("pause", "wait 1ms", {"--serve"})};
    const std::string address = test::live_address(run);
    BOOST_TEST_REQUIRE(test::eventually([] { return std::filesystem::exists("halted"); }));
    test::browser page{address};
    BOOST_TEST(page.comes_to_show("#verdict", "Paused"));
    BOOST_TEST(page.comes_to_show("#time", "0.101"));
    BOOST_TEST(page.drawn_digit(0) == 0x06U);
    dir.write("go-on", "");
    BOOST_TEST(run.wait().status == 0);
}

BOOST_FIXTURE_TEST_CASE(a_click_on_a_frozen_run_waits_until_time_goes_on, platform_folder) {
    test::process run{command("freeze", "wait 1ms", {"--serve", "--html", "r.html"})};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#verdict", "Paused"));
    page.push("K1/KS1", true);
    page.let_go();
    std::this_thread::sleep_for(std::chrono::milliseconds{500});
    BOOST_TEST(page.comes_to_show("#time", "0.101"));
    BOOST_TEST(page.evaluate("String(document.querySelectorAll('[aria-pressed=true]').length)") ==
               "0");
    dir.write("go-on", "");
    BOOST_TEST(page.comes_to_show("[aria-pressed=true]", "K1/KS1"));
    BOOST_TEST(run.wait().status == 0);
}

BOOST_AUTO_TEST_SUITE_END()
