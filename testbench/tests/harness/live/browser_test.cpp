// Tests the live page's keys and UART input in Chromium.

#include "tests/support/browser.hpp"
#include "tests/support/firmware.hpp"

#include <boost/test/unit_test.hpp>

#include <csignal>

namespace {

const std::string program = TM16XX_BINARY_DIR "/bin/tm16sim";

} // namespace

BOOST_AUTO_TEST_SUITE(in_chromium)

// The timer starts at 03.00. K1/KS1 pauses it, and K1/KS2 adds a minute.
BOOST_AUTO_TEST_CASE(a_click_changes_the_digit_of_firmware) {
    test::process run{{program, "run", test::firmware("kitchen_timer.elf"), "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#text", "\"02"));
    BOOST_TEST((page.drawn_digit(1) & 0x7FU) == 0x5BU);
    page.push("K1/KS2");
    page.let_go();
    BOOST_TEST(page.comes_to_show("#text", "\"03"));
    BOOST_TEST((page.drawn_digit(1) & 0x7FU) == 0x4FU);
    BOOST_TEST(page.comes_to_show("#frames", "read keys"));
    BOOST_TEST(page.comes_to_show("#brightness", "% of the time"));

    run.signal(SIGINT);
    BOOST_TEST(page.comes_to_show("#verdict", "The run has ended"));
    BOOST_TEST(run.wait().status == 0);
}

BOOST_AUTO_TEST_CASE(text_can_be_typed_to_the_uart) {
    test::process run{{program, "run", test::firmware("tests/surroundings.elf"), "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#typing", "Send"));
    page.evaluate("document.querySelector('#typed').value = '<B> 50% / É?'");
    page.evaluate("document.querySelector('#typing button').click() ?? ''");
    BOOST_TEST(page.comes_to_show("#uart", "<B> 50% / É?"));
}

BOOST_AUTO_TEST_CASE(keys_are_held_and_names_stay_text) {
    const test::scratch_dir dir;
    const std::string board =
        dir.write("board.toml", "[keys]\n'</script><b>' = ['K1', 'KS1']\nB = ['K2', 'KS1']");
    const std::string script =
        dir.write("s", "clock 600ns\nsend 8F\nclock 1us\nrepeat 6000\nread 1\nwait 100ms\nend");
    test::process run{{program, "script", script, "--board", board, "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#findings", "error: clk-pulse-width"));

    const auto comes_to_read = [&](const std::string& byte) {
        // Every listed transaction must match, and they span over a second.
        return test::eventually([&] {
            return page.evaluate("[...new Set([...document.querySelectorAll('#frames "
                                 "code')].map((e) => e.innerText))]") == "42 → " + byte;
        });
    };
    page.push("B", true);
    page.let_go();
    page.push("</script><b>");
    BOOST_TEST(comes_to_read("03"));
    page.let_go();
    BOOST_TEST(comes_to_read("02"));
    BOOST_TEST(page.comes_to_show("[aria-pressed=true]", "B"));
}

BOOST_AUTO_TEST_SUITE_END()
