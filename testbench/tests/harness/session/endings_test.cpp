// Checks that the harness writes its outputs and sets the exit status however a platform ends.

#include "tests/harness/session/platform.hpp"
#include "tests/support/process.hpp"

#include <csignal>

BOOST_AUTO_TEST_SUITE(endings)

using test::contains;
using test::platform_folder;

constexpr std::string_view failing = "expect text \"8\" within 10ms";
constexpr std::string_view passing = "expect text \"1\" within 10ms";

BOOST_AUTO_TEST_CASE(every_ending_gives_the_outputs_the_summary_and_a_status_that_tells) {
    struct example {
        std::string ending;
        int status_if_passed;
        int status_if_failed;
    };
    const example examples[] = {
        {"finish", 0, 1},
        {"no-finish", 0, 1},
        {"harness-goes-first", 0, 1},
        {"static", 0, 1},
        {"exit-0", 0, 1},
        {"exit-7", 7, 7},
        {"exit-from-another-thread", 0, 1},
        {"throw", 1, 1},
        {"caught", 0, 1},
        {"terminate", 128 + SIGABRT, 128 + SIGABRT},
        {"fatal", 128 + SIGABRT, 128 + SIGABRT},
        {"ignored", 0, 0}, // A platform that calls finish() chooses its own exit status.
    };
    for (const example& each : examples) {
        for (const bool passes : {true, false}) {
            BOOST_TEST_CONTEXT(each.ending << (passes ? ", passing" : ", failing")) {
                const platform_folder folder;
                const test::outcome run =
                    test::run(folder.command(each.ending, passes ? passing : failing,
                                             {"--vcd", "r.vcd", "--html", "r.html"}));
                BOOST_TEST(run.status == (passes ? each.status_if_passed : each.status_if_failed));
                BOOST_TEST(static_cast<bool>(contains(run.out, "expected: \"8\"")) == !passes);
                BOOST_TEST(folder.report()["text"] == "1      ");
                BOOST_TEST(folder.report()["time_ns"] == 101'000'000);
                BOOST_TEST(folder.report()["expectations"][0]["passed"] == passes);
                BOOST_TEST(contains(test::read_file("r.vcd"), "\n#101000000"));
                for (const auto& file : std::filesystem::directory_iterator{"."}) {
                    BOOST_TEST(file.path().filename().string().front() != '.', file.path());
                }
            }
        }
    }
}

BOOST_FIXTURE_TEST_CASE(a_note_tells_how_the_run_ended, platform_folder) {
    BOOST_TEST(
        contains(test::run(command("throw", passing)).err, "an exception or a fatal report"));
    BOOST_TEST(contains(test::run(command("exit-0", passing)).err, "without calling finish()"));
    BOOST_TEST(test::run(command("finish", passing)).err == "");
}

BOOST_FIXTURE_TEST_CASE(a_design_that_fails_to_build_leaves_the_last_report, platform_folder) {
    dir.write("r.json", "earlier");
    BOOST_TEST(test::run(command("broken-design", passing)).status == 1);
    BOOST_TEST(test::read_file("r.json") == "earlier");
}

BOOST_FIXTURE_TEST_CASE(a_child_process_leaves_the_outputs_to_its_parent, platform_folder) {
    BOOST_TEST(contains(test::run(command("fork", passing)).out, "report is still to come"));
    BOOST_TEST(report()["text"] == "1      ");
}

BOOST_FIXTURE_TEST_CASE(the_command_line_is_answered_as_by_any_tool, platform_folder) {
    const test::outcome help = test::run(command("finish", passing, {"--help"}));
    BOOST_TEST(help.status == 0);
    BOOST_TEST(contains(help.out, "--level"));

    const std::pair<std::vector<std::string>, std::string> mistakes[] = {
        {{"--bord", "qyf"}, "did you mean"},
        {{"--chip", "tc8168"}, "this platform takes a chip of the TM1628 family"},
        {{"--board", "missing.toml"}, "missing.toml"}};
    for (const auto& [options, cause] : mistakes) {
        const test::outcome run = test::run(command("finish", passing, options));
        BOOST_TEST(run.status == 2);
        BOOST_TEST(contains(run.err, cause));
        BOOST_TEST(run.out == "");
    }
    const auto files = std::filesystem::directory_iterator{"."};
    BOOST_TEST(std::distance(begin(files), end(files)) == 1); // Only the scenario is there.
}

BOOST_FIXTURE_TEST_CASE(a_finding_is_printed_once_also_one_of_the_board, platform_folder) {
    const std::string board = dir.write("b.toml", "supply = \"9V\"");
    const test::outcome run = test::run(command("finish", "wait 1ms", {"--board", board}));
    const std::string printed = run.out + run.err;
    BOOST_TEST_REQUIRE(contains(printed, "supply-range at"));
    BOOST_TEST(printed.find("supply-range at") == printed.rfind("supply-range at"), printed);
    BOOST_TEST(!contains(printed, "In file"));
}

BOOST_AUTO_TEST_CASE(the_report_handler_of_the_platform_still_hears_of_a_finding) {
    test::reported_run run{"wait 1ms"};
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    sc_core::sc_report_handler::set_handler(sc_core::sc_report_handler::default_handler);
    sc_core::sc_report_handler::set_actions("tm16xx/clk-frequency", sc_core::SC_STOP);
    panel.set_clock_period(std::chrono::nanoseconds{900});
    test::follow_key(panel);
    sc_core::sc_start(10, sc_core::SC_MS);
    BOOST_TEST(sc_core::sc_time_stamp() < sc_core::sc_time(1, sc_core::SC_MS));
    BOOST_TEST(run.harness.finish() == 1);
}

BOOST_AUTO_TEST_CASE(the_end_of_the_scenario_can_stop_endless_firmware_at_any_level) {
    test::reported_run run{std::string{test::key_scenario} + "\nwait 1s", {"--level", "wires"}};
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    BOOST_CHECK(run.harness.settings().level == tm16xx::abstraction::wires);
    run.harness.attach(panel);
    test::follow_key(panel);
    sc_core::sc_spawn([&] {
        sc_core::wait(run.harness.scenario_ended());
        sc_core::sc_stop();
    });
    sc_core::sc_start(5, sc_core::SC_SEC);
    BOOST_TEST(run.harness.finish() == 0);
    const std::int64_t last_step = run.report()["expectations"][2]["time_ns"];
    BOOST_TEST(run.report()["time_ns"] == last_step + 1'000'000'000);
}

BOOST_AUTO_TEST_CASE(a_level_is_refused_for_a_device_that_has_none) {
    tm16xx::harness harness{"--level", "wires"};
    tm16xx::front_panel panel{"panel", harness.chip(), harness.settings()};
    BOOST_CHECK_EXCEPTION(harness.attach(panel), std::exception, [](const std::exception& error) {
        return static_cast<bool>(contains(error.what(), "--level: panel has no levels"));
    });
}

BOOST_AUTO_TEST_CASE(a_text_that_never_came_is_listed_with_those_that_did) {
    test::reported_run run{"expect text \"8\" within 300ms"};
    tm16xx::serial_device panel{"panel", run.harness.chip(), run.harness.settings()};
    run.harness.attach(panel);
    test::follow_key(panel);
    sc_core::sc_start(100, sc_core::SC_MS);
    panel.press("K1/KS1");
    sc_core::sc_start(300, sc_core::SC_MS);
    BOOST_TEST(run.harness.finish() == 1);
    BOOST_TEST(run.report()["expectations"][0]["seen"].dump() ==
               R"(["       ","1      ","2      "])");
}

BOOST_AUTO_TEST_SUITE_END()
