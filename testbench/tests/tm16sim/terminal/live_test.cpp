// Runs tm16sim on a pseudo-terminal to test --live, the progress line, and the features of --serve
// that need a terminal.

#include "tests/harness/views/pictures.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/files.hpp"
#include "tests/support/process.hpp"
#include "tests/tm16sim/terminal/pseudo_terminal.hpp"

#include <boost/test/unit_test.hpp>

#include <csignal>

using test::contains;
using test::pseudo_terminal;
using colours = pseudo_terminal::colours;

namespace {

constexpr std::string_view screen_taken = "\x1b[?1049h";
constexpr std::string_view screen_given_back = "\x1b[?25h\x1b[?1049l";

const std::string shows_one = "send 40\n"
                              "send C0 06 00 00 00 00 00 00 00 00 00 00 00 00 00\n"
                              "send 8F\n";

/// Waits until tm16sim prints the address of the live page, and returns that address.
std::string address_on(pseudo_terminal& user) {
    user.await("http://");
    user.await("\r\n");
    const std::size_t start = user.output().find("http://");
    return user.output().substr(start, user.output().find('\r', start) - start);
}

} // namespace

BOOST_AUTO_TEST_SUITE(terminal)

BOOST_AUTO_TEST_CASE(a_typed_key_changes_the_live_display) {
    const std::string firmware = TM16XX_BINARY_DIR "/firmware/kitchen_timer.elf";
    if (!std::filesystem::exists(firmware) ||
        !std::filesystem::exists(TM16XX_BINARY_DIR "/bin/tm16sim-rv32")) {
        test::skip("the RV32 example is not built");
    }
    pseudo_terminal user{{"run", firmware, "--live"}, colours::off};
    user.await(": |_|  _|.|_| |_| "); // This is the bottom line of the digits 03.00.
    user.await("[2] K1/KS2");
    BOOST_TEST(!user.is_cooked());

    user.type(" 2");
    user.await("[2]*K1/KS2");
    user.await("uart a minute more");
    user.await(": |_|  _|. _| "); // The timer shows 03.5 only after the key press.

    user.type("q");
    BOOST_TEST(user.finish() == 0);
    BOOST_TEST(user.is_cooked());
    BOOST_TEST(contains(user.output(), screen_given_back));
    BOOST_TEST(!contains(user.output(), "38;5;"));
}

BOOST_AUTO_TEST_CASE(the_live_view_shows_brightness_and_findings) {
    const test::scratch_dir dir;
    pseudo_terminal user{{"script", dir.write("s", shows_one + "send 41\nwait 1h"), "--live"},
                         colours::on};
    user.await("lit 10.9 % of the time");
    user.await("38;5;");
    user.await("forbidden-command at");
    user.type("q");
    BOOST_TEST(user.finish() == 1);
}

BOOST_AUTO_TEST_CASE(from_a_terminal_the_page_outlasts_the_run_until_control_c) {
    const test::scratch_dir dir;
    pseudo_terminal user{{"script", dir.write("s", shows_one + "expect text \"2\""), "--serve"},
                         colours::off};
    const std::string address = address_on(user);
    user.await("press Ctrl-C");
    test::browser page{address};
    BOOST_TEST(page.comes_to_show("#verdict", "The run has ended"));
    BOOST_TEST(page.comes_to_show("#expectations", "failed"));
    BOOST_TEST(page.drawn_digit(0) == 0x06U);
    page.click("Restart");
    user.await("press Ctrl-C");
    user.type("\x03");
    BOOST_TEST(user.finish() == 1);
}

BOOST_AUTO_TEST_CASE(after_a_failed_restart_the_user_can_correct_the_file_and_try_again) {
    const test::scratch_dir dir;
    pseudo_terminal user{{"script", dir.write("s", "wait 1h"), "--serve"}, colours::off};
    test::browser page{address_on(user)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#controls", "Restart"));
    dir.write("s", "wait 1ms\nsned 40");
    page.click("Restart");
    BOOST_TEST_REQUIRE(page.comes_to_show("#message", dir / "s:2: "));
    user.await(dir / "s:2: ");

    dir.write("s", shows_one + "wait 1h");
    page.click("Restart");
    BOOST_TEST(page.comes_to_show("#text", "\"1"));
    user.type("\x03");
    BOOST_TEST(user.finish() == 0);
}

BOOST_AUTO_TEST_CASE(the_live_view_works_while_the_page_has_paused_the_run) {
    const test::scratch_dir dir;
    pseudo_terminal user{{"script", dir.write("s", shows_one + "wait 1h"), "--live", "--serve"},
                         colours::off};
    test::browser page{address_on(user)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#controls", "Pause"));
    page.click("Pause");
    user.await("(paused)");
    user.type("q");
    BOOST_TEST(user.finish() == 0);
}

BOOST_AUTO_TEST_CASE(every_signal_leaves_the_terminal_as_it_was) {
    const test::scratch_dir dir;
    const std::string scenario = dir.write("s", shows_one + "wait 1h");
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGABRT, SIGUSR1}) {
        BOOST_TEST_CONTEXT("signal " << signal) {
            pseudo_terminal user{{"script", scenario, "--live"}, colours::on};
            user.await("q quits");
            user.signal(signal);
            user.finish();
            BOOST_TEST(user.is_cooked());
            user.await(screen_given_back);
        }
    }
}

BOOST_AUTO_TEST_CASE(control_z_lends_the_terminal_back) {
    const test::scratch_dir dir;
    pseudo_terminal user{{"script", dir.write("s", shows_one + "wait 1h"), "--live"}, colours::on};
    user.await("q quits");
    user.type("\x1a");
    user.await(screen_given_back);
    user.signal(SIGCONT);
    user.await(screen_taken);
    user.await("q quits");
    user.type("q");
    BOOST_TEST(user.finish() == 0);
    BOOST_TEST(user.is_cooked());
}

BOOST_AUTO_TEST_CASE(an_error_is_printed_on_the_restored_screen) {
    const test::scratch_dir dir;
    pseudo_terminal user{
        {"script", dir.write("s", shows_one + "wait 1h"), "--live", "--vcd", "/dev/full"},
        colours::on};
    user.await(screen_given_back);
    user.await("/dev/full");
    BOOST_TEST(user.finish() == 2);
    BOOST_TEST(user.is_cooked());
}

BOOST_AUTO_TEST_CASE(live_is_refused_without_a_terminal) {
    const test::scratch_dir dir;
    const test::outcome result = test::tm16sim({"script", dir.write("s", shows_one), "--live"});
    BOOST_TEST(result.status == 2);
    BOOST_TEST(contains(result.err, "needs a terminal"));
    BOOST_TEST(result.out == "");
}

BOOST_AUTO_TEST_CASE(only_a_terminal_without_no_color_gets_colour) {
    const test::scratch_dir dir;
    const std::string scenario = dir.write("s", shows_one + "wait 50ms");
    for (const colours wanted : {colours::on, colours::off}) {
        pseudo_terminal user{{"script", scenario}, wanted};
        BOOST_TEST(user.finish() == 0);
        BOOST_TEST(!contains(user.output(), "38;5;") == (wanted != colours::on));
    }
    const test::outcome piped = test::tm16sim({"script", scenario});
    BOOST_TEST(contains(piped.out, ":   |   "));
    BOOST_TEST(!contains(piped.out + piped.err, "\x1b"));
}

BOOST_AUTO_TEST_CASE(a_long_run_shows_progress_and_takes_it_away) {
    const test::scratch_dir dir;
    pseudo_terminal user{{"script", dir.write("s", shows_one + "wait 240h"), "--vcd", "/dev/null"},
                         colours::off};
    user.await(" s simulated");
    user.signal(SIGINT);
    user.await("\r\x1b[K....");
}

BOOST_AUTO_TEST_SUITE_END()
