// Tests the installed harness by building and running its example platform.

#include "tests/package/outside_project.hpp"
#include "tests/support/browser.hpp"

using test::outside_project;

BOOST_AUTO_TEST_SUITE(harness)

// All of these checks share one test case, because building the platform takes most of the time.
BOOST_FIXTURE_TEST_CASE(an_installed_example_passes_its_scenario_and_follows_a_click,
                        outside_project) {
    const std::string prefix = moved_prefix();
    const std::string example = prefix + "/share/tm16xx/platforms/harness";
    test::succeed(configure(example, {"-DCMAKE_PREFIX_PATH=" + prefix}));
    make();
    const std::string platform = build + "/harness_platform";

    test::succeed({platform, "1", "--board", "led-and-key", "--scenario",
                   example + "/counter.scenario", "--json", "run.json", "--html", "run.html",
                   "--svg", "run.svg", "--junit", "run.xml", "--vcd", "run.vcd"});
    BOOST_TEST(test::contains(test::read_file("run.json"), R"("text": "2       ")"));
    BOOST_TEST(test::contains(test::read_file("run.html"), R"("board":"led-and-key")"));
    BOOST_TEST(test::contains(test::read_file("run.svg"), "<title>2       </title>"));
    BOOST_TEST(test::contains(test::read_file("run.xml"), R"(tests="5" failures="0")"));
    BOOST_TEST(test::contains(test::read_file("run.vcd"), " GRID8 "));
    BOOST_TEST(test::contains(test::read_file("run.gtkw"), "\npanel.GRID8\n"));

    const test::process run{{platform, "300", "--board", "led-and-key", "--serve"}};
    test::browser page{test::live_address(run)};
    BOOST_TEST_REQUIRE(page.comes_to_show("#text", "\"0 "));
    page.push("S3");
    page.let_go();
    BOOST_TEST(page.comes_to_show("#text", "\"1 "));
    BOOST_TEST(page.drawn_digit(0) == 0x06U);
    BOOST_TEST(page.comes_to_show("#uart", "count 0\ncount 1"));
}

BOOST_FIXTURE_TEST_CASE(pkg_config_gives_all_that_it_links, outside_project) {
    std::vector<std::string> platform = compile(
        TM16XX_CXX, TM16XX_SOURCE_DIR "/testbench/examples/platforms/harness/harness_platform.cpp",
        "tm16xx-harness");
    platform.insert(platform.end(), {"0.1", "--json", "-"});
    BOOST_TEST(test::contains(test::succeed(platform), R"("text": "0      ")"));
}

BOOST_AUTO_TEST_SUITE_END()
