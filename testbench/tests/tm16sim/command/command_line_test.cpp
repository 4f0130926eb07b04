// Tests the general options of tm16sim, its exit status, and the CMake function that wraps it.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

BOOST_AUTO_TEST_SUITE(command_line)

using test::contains;
using test::scripted;
using test::show_12;

BOOST_AUTO_TEST_CASE(a_clean_run_prints_only_the_panel) {
    const test::scratch_dir dir;
    const auto run = test::run({"env", "-u", "SYSTEMC_DISABLE_COPYRIGHT_MESSAGE",
                                test::tm16sim_path, "script", dir.write("s", show_12)});
    BOOST_TEST(run.status == 0);
    BOOST_TEST(run.err == "");
    const std::size_t caption = run.out.find_first_of("abcdefghijklmnopqrstuvwxyz\x1B");
    BOOST_TEST_REQUIRE(caption < run.out.size());
    BOOST_TEST(run.out.substr(caption) == "duty 14/16, lit 10.9 % of the time\n");
}

BOOST_AUTO_TEST_CASE(list_help_and_version) {
    const auto list = test::tm16sim({"list"});
    BOOST_TEST(list.status == 0);
    for (const char* part : {"4x13 to 7x10 LEDs, 10x2 keys, 450 kHz", "tc8168a", "lx790", "generic",
                             "read-wait", "flicker"}) {
        BOOST_TEST(contains(list.out, part));
    }
    BOOST_TEST(!contains(test::tm16sim({"list", "boards"}).out, "read-wait"));
    BOOST_TEST(contains(test::tm16sim({"--version"}).out, "tm16sim "));
    const auto help = test::tm16sim({"replay", "--help"});
    BOOST_TEST(help.status == 0);
    BOOST_TEST(contains(help.out, "--setup TRANSACTIONS"));
}

BOOST_AUTO_TEST_CASE(severity_and_fail_on_decide_the_status) {
    const std::string error = "send 48";      // test-mode
    const std::string warning = "send CE 00"; // address-out-of-range
    BOOST_TEST(scripted{error}.status == 1);
    BOOST_TEST(contains(scripted{error}.out, "error: test-mode at "));
    BOOST_TEST(scripted(error, {"--fail-on", "never"}).status == 0);
    BOOST_TEST(scripted(error, {"--rule", "test-mode=warning"}).status == 0);
    BOOST_TEST(
        scripted(error, {"--rule", "flicker=error,Test-Mode=OFF"}).report["findings"].empty());
    BOOST_TEST(scripted{warning}.status == 0);
    BOOST_TEST(scripted(warning, {"--fail-on", "warning"}).status == 1);
    BOOST_TEST(scripted(warning, {"--rule", "address-out-of-range=error", "--rule", "flicker=off"})
                   .status == 1);
    BOOST_TEST(scripted("expect display on", {"--fail-on", "never"}).status == 1);
}

BOOST_AUTO_TEST_CASE(timing_shows_the_worst_beside_the_limit) {
    const scripted run{"clock 2MHz\nsend 40", {"--timing"}};
    BOOST_TEST(run.status == 1);
    BOOST_TEST(contains(run.out, "clk-pulse-width      400 ns      250 ns      -150 ns"));
}

// Keys are latched after two scan periods of eight slots each. At 450 kHz and 256 cycles per slot,
// that takes 9.1 ms.
BOOST_AUTO_TEST_CASE(the_oscillator_and_the_slot_length_pace_the_scan) {
    const std::string text = "press K1/KS1\nwait 10ms\nread\nexpect keys 01";
    BOOST_TEST(scripted{text}.status == 0);
    BOOST_TEST(scripted(text, {"--oscillator", "350kHz"}).status == 1);
    BOOST_TEST(scripted(text, {"--cycles-per-slot", "512"}).status == 1);
}

BOOST_AUTO_TEST_CASE(power_on_ram_follows_the_fill_and_the_seed) {
    const auto ram = [](const char* fill, const char* seed) {
        return scripted("wait 0", {"--power-on-ram", fill, "--seed", seed}).report["state"]["ram"];
    };
    BOOST_TEST(ram("ones", "1") == nlohmann::json(std::vector(14, 0xFF)));
    BOOST_TEST(ram("random", "5") == ram("random", "5"));
    BOOST_TEST(ram("random", "5") != ram("random", "6"));
}

BOOST_AUTO_TEST_CASE(a_replay_lasts_as_long_as_its_capture_or_its_scenario) {
    const test::scratch_dir dir;
    const std::string capture = dir / "c.vcd";
    const scripted source{"wait 1ms\n" + show_12 + "wait 50ms\nsend C0 07\nwait 50ms",
                          {"--vcd", capture}};
    const auto replay = [&](const char* scenario) {
        const auto run = test::tm16sim(
            {"replay", capture, "--scenario", dir.write("s", scenario), "--json", "-"});
        BOOST_TEST_REQUIRE(run.status == 0, run.err);
        return nlohmann::json::parse(run.out);
    };
    const auto whole = replay("expect text \"12\" within 10ms");
    BOOST_TEST(whole["text"] == "72     ");
    BOOST_TEST(whole["texts"] == source.report["texts"]);
    BOOST_TEST(replay("wait 1s\nexpect text \"72\"")["time_ns"] == 1'000'000'000);
}

BOOST_AUTO_TEST_CASE(setup_frames_come_before_a_capture) {
    const test::scratch_dir dir;
    const scripted source{"wait 1ms\nsend C0 06\nwait 1ms", {"--vcd", dir / "c.vcd"}};
    const auto run = test::tm16sim(
        {"replay", "--setup", "00; C2, 0x5B", "--setup", "8F", dir / "c.vcd", "--json", "-"});
    BOOST_TEST(nlohmann::json::parse(run.out)["text"] == "12     ");
}

BOOST_AUTO_TEST_CASE(the_cmake_function_makes_a_test_of_each_corner) {
    const test::scratch_dir dir;
    dir.write("b.toml", "");
    dir.write("CMakeLists.txt", R"(
        cmake_minimum_required(VERSION 3.21)
        project(user NONE)
        enable_testing()
        add_executable(tm16xx::tm16sim IMPORTED)
        set_target_properties(tm16xx::tm16sim PROPERTIES IMPORTED_LOCATION /bin/echo)
        include([[)" TM16XX_SOURCE_DIR R"(/scripts/cmake/tm16xx-add-test.cmake]])
        tm16xx_add_firmware_test(NAME plain FIRMWARE a.elf SCENARIO s BOARD lx790)
        tm16xx_add_firmware_test(NAME sweep FIRMWARE a.elf SCENARIO s BOARD b.toml
            CHIPS tm1628 pt6964 OSCILLATORS 350kHz 650kHz OPTIONS --timing))");
    const auto configured = test::run({TM16XX_CMAKE, "-S", dir / "", "-B", dir / "build"});
    BOOST_TEST_REQUIRE(configured.status == 0, configured.err);
    const std::string log = test::run({TM16XX_CTEST, "--test-dir", dir / "build", "-V"}).out;
    BOOST_TEST(contains(log, "0 tests failed out of 5"));
    BOOST_TEST(contains(log, "sweep/pt6964/350kHz"));
    BOOST_TEST(contains(log, "run a.elf --scenario " + dir / "s" + " --board lx790\n"));
    BOOST_TEST(contains(log, "--timing --board " + dir / "b.toml" +
                                 " --chip pt6964 --oscillator 650kHz\n"));
}

BOOST_AUTO_TEST_SUITE_END()
