// Tests how the live page, the report page and the terminal view show call stacks and breakpoints.

#include "tests/support/browser.hpp"
#include "tests/tm16sim/debug/remote_client.hpp"
#include "tests/tm16sim/debug/subjects.hpp"
#include "tests/tm16sim/terminal/pseudo_terminal.hpp"
#include "tm16sim/cpu/image.hpp"

namespace {

/// Runs the RV32 counter firmware until it has shown its first digit, which is 5.
void run_to_first_digit(test::remote_client& client) {
    for (const auto& function :
         tm16sim::load_firmware(test::rv32.file("O0"), tm16sim::architecture::rv32).functions) {
        if (function.name == "scramble") {
            client.ask(fmt::format("Z0,{:x},2", function.address));
        }
    }
    BOOST_TEST_REQUIRE(client.ask("c") == "T05thread:1;");
}

} // namespace

BOOST_AUTO_TEST_SUITE(views)

BOOST_AUTO_TEST_CASE(the_live_page_shows_the_display_and_the_stacks_at_a_breakpoint) {
    const test::debugged_run run{test::rv32, test::rv32.file("O0"), {"--serve"}};
    test::remote_client client{run.port};
    run_to_first_digit(client);
    test::browser page{test::live_address(run.simulator)};
    BOOST_TEST(page.comes_to_show("#findings", "set_up (" + test::line("test mode") + ')'));
    BOOST_TEST(page.comes_to_show("body", "in scramble ("));
    BOOST_TEST(page.drawn_digit(0) == 0x6DU);
}

BOOST_AUTO_TEST_CASE(the_report_page_shows_the_stacks_of_a_finding_and_of_a_crash) {
    const test::scratch_dir dir;
    test::run(test::rv32.command(test::rv32.file("crash"), {"--html", dir / "report.html"}));
    test::browser page{"file://" + dir / "report.html"};
    BOOST_TEST(page.comes_to_show("#findings", "set_up (" + test::line("test mode") + ')'));
    BOOST_TEST(page.comes_to_show("#findings", "go_on (" + test::line("fail") + ')'));
}

BOOST_AUTO_TEST_CASE(the_terminal_view_works_at_a_breakpoint) {
    test::pseudo_terminal terminal{{"run", test::rv32.file("O0"), "--gdb", "--live"},
                                   test::pseudo_terminal::colours::off};
    terminal.await("(paused)");
    std::smatch port;
    const std::string printed = terminal.output();
    BOOST_TEST_REQUIRE(std::regex_search(printed, port, std::regex{R"(127\.0\.0\.1:(\d+))"}));
    test::remote_client client{std::stoi(port[1])};
    run_to_first_digit(client);
    terminal.await("|_ "); // This is the middle row of the digit 5.
    terminal.type("q");
    BOOST_TEST(terminal.finish() == 1);
}

BOOST_AUTO_TEST_SUITE_END()
