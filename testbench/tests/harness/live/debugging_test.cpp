// Tests the live page's debugging features in Chromium: pause, step, restart and the diagnosis.

#include "tests/harness/live/port_forward.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/checks.hpp"
#include "tests/support/firmware.hpp"
#include "tests/support/scripted.hpp"

#include <boost/test/unit_test.hpp>

#include <csignal>
#include <regex>

namespace {

std::string text_of(test::browser& page, const std::string& selector) {
    return page.evaluate("document.querySelector('" + selector + "').innerText");
}

const std::string latest_bytes = "#frames .row:first-child code";

} // namespace

BOOST_AUTO_TEST_SUITE(debugging)

// On each tick, the timer sends its display mode (03), the data command (40), the display data (C0)
// and its brightness (8x). It then reads the keys (42).
BOOST_AUTO_TEST_CASE(pause_stops_time_and_step_lets_one_transaction_pass) {
    test::process run{{test::tm16sim_path, "run", test::firmware("kitchen_timer.elf"), "--board",
                       "kitchen-timer", "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#frames", "read keys"));
    page.click("Pause");
    BOOST_TEST_REQUIRE(page.comes_to_show("#verdict", "Paused"));

    const auto step = [&] {
        const std::string before = text_of(page, latest_bytes);
        page.click("Step");
        BOOST_TEST_REQUIRE(test::eventually([&] {
            return text_of(page, latest_bytes) != before && text_of(page, "#verdict") == "Paused";
        }));
        return text_of(page, latest_bytes).substr(0, 2);
    };
    for (int tries = 0; step() != "03"; ++tries) {
        BOOST_TEST_REQUIRE(tries < 5);
    }
    BOOST_TEST(step() == "40");
    BOOST_TEST(step() == "C0");
    BOOST_TEST(step().front() == '8');
    BOOST_TEST(step() == "42");

    BOOST_TEST(page.comes_to_show("#stack", "main (kitchen_timer.c:"));

    // A click stays pending while time stands still.
    const std::string time = text_of(page, "#time");
    page.click("+1 min");
    BOOST_TEST(page.comes_to_show("#panel .waiting", "+1 min"));
    std::this_thread::sleep_for(std::chrono::milliseconds{300});
    BOOST_TEST(text_of(page, "#time") == time);
    page.click("Resume");
    BOOST_TEST(page.comes_to_show("#uart", "a minute more"));

    page.click("Pause");
    BOOST_TEST_REQUIRE(page.comes_to_show("#verdict", "Paused"));
    run.signal(SIGINT);
    BOOST_TEST(run.wait().status == 0);
}

BOOST_AUTO_TEST_CASE(wrong_pins_are_explained_while_the_firmware_runs) {
    test::process run{{test::tm16sim_path, "run", test::firmware("counter.hex"), "--pins",
                       "stb=4,clk=5,dio=6", "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST(page.comes_to_show("#findings", "The display is dark"));
    BOOST_TEST(page.comes_to_show("#notes", "--pins stb=PD7,clk=PB1,dio=PB0"));
    page.click("K1/KS1");
    BOOST_TEST(page.comes_to_show("#findings", "K1/KS1"));
    BOOST_TEST(!test::contains(text_of(page, "#verdict"), "ended"));
}

BOOST_AUTO_TEST_CASE(the_reason_for_a_dark_display_goes_when_it_lights_up) {
    const test::scratch_dir dir;
    const std::string script = dir.write(
        "s", "send 40\nsend C0 06 02\nrepeat 6000\nread 1\nexpect keys 00\nwait 100ms\nend");
    test::process run{{test::tm16sim_path, "script", script, "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST(page.comes_to_show("#findings",
                                  "it is off, because the chip has not received the command "));

    // The table of the display RAM shows which bits are set, and what they are wired to.
    BOOST_TEST(
        page.evaluate("[...document.querySelectorAll('#ram .set')].map((bit) => bit.title)") ==
        "Bit 2 drives SEG3 and GRID1, and lights segment c of digit 1.,"
        "Bit 1 drives SEG2 and GRID1, and lights segment b of digit 1.,"
        "Bit 1 drives SEG10 and GRID1, where this board has no LED.");
    BOOST_TEST(page.evaluate("document.querySelectorAll('#ram .unwritten').length") == "12");

    // Restart reads the file again.
    dir.write("s", test::show_12 + "wait 10min");
    page.click("Restart");
    BOOST_TEST(page.comes_to_show("#text", "\"12"));
    BOOST_TEST(page.comes_to_show("#findings", "None."));
    run.signal(SIGINT);
    BOOST_TEST(run.wait().status == 0);
}

BOOST_AUTO_TEST_CASE(a_restart_with_bad_firmware_shows_the_error_on_the_page) {
    const test::scratch_dir dir;
    const std::string firmware =
        dir.write("<b>.elf", test::read_file(test::firmware("kitchen_timer.elf")));
    test::process run{{test::tm16sim_path, "run", firmware, "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#controls", "Restart"));
    dir.write("<b>.elf", "not firmware");
    page.click("Restart");
    BOOST_TEST(page.comes_to_show("#message", firmware + ": "));
    BOOST_TEST(page.comes_to_show("#advice", "has exited"));
    BOOST_TEST(run.wait().status == 2); // With no terminal, tm16sim does not wait for Ctrl-C.
}

BOOST_AUTO_TEST_CASE(the_page_keeps_the_last_state_after_a_crash) {
    test::process run{
        {test::tm16sim_path, "run", test::firmware("tests/crash_on_key.elf"), "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#text", "\"12"));
    page.type('1', true);
    const test::outcome ending = run.wait(); // With no terminal, it does not wait for Ctrl-C.
    BOOST_TEST(ending.status == 1);
    BOOST_TEST(test::contains(ending.err, "\n  in main (crash_on_key.c:"), ending.err);

    // This is long enough for the page to notice that the server is gone.
    std::this_thread::sleep_for(std::chrono::milliseconds{1500});
    BOOST_TEST(page.comes_to_show("#verdict", "The firmware crashed"));
    BOOST_TEST(page.comes_to_show("#findings", "0x70000000"));
    BOOST_TEST(page.comes_to_show("#findings", "main (crash_on_key.c:"));
    BOOST_TEST(page.drawn_digit(1) == 0x5BU);
    BOOST_TEST(page.comes_to_show(latest_bytes, "42 → 01"));
    BOOST_TEST(text_of(page, "#uart") == "ready <b>");
}

BOOST_AUTO_TEST_CASE(a_forwarded_port_shows_the_page_and_takes_the_keyboard) {
    const test::scratch_dir dir;
    test::process run{{test::tm16sim_path, "script",
                       dir.write("s", test::show_12 + "repeat 6000\nread 1\nwait 100ms\nend"),
                       "--serve"}};
    const std::string address = test::live_address(run);
    std::smatch parts;
    BOOST_TEST_REQUIRE(std::regex_search(address, parts, std::regex{R"(:(\d+)(/.*))"}));
    const test::port_forward tunnel{std::stoi(parts[1])};
    test::browser page{"http://localhost:" + std::to_string(tunnel.port()) + parts.str(2)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#text", "\"12"));

    // K1/KS1 is bit 0 of the first key byte, and K1/KS2 is bit 3. A space holds the next key.
    for (const char character : {' ', '2'}) {
        page.type(character, true);
        page.type(character, false);
    }
    page.type('1', true);
    BOOST_TEST(page.comes_to_show(latest_bytes, "42 → 09"));
    page.type('1', false);
    BOOST_TEST(page.comes_to_show(latest_bytes, "42 → 08"));
    page.type('2', true);
    page.type('2', false);
    BOOST_TEST(page.comes_to_show(latest_bytes, "42 → 00"));
}

BOOST_AUTO_TEST_SUITE_END()
