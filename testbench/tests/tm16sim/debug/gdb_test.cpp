// These tests drive the real gdb-multiarch and avr-gdb.

#include "tests/tm16sim/debug/subjects.hpp"

#include <boost/test/data/test_case.hpp>
#include <fmt/format.h>

#include <filesystem>

namespace {

using boost::unit_test::data::make;
using test::has_in_order;
using test::line;

/// Runs GDB in batch mode, and returns both of its output streams as one.
std::string run_gdb(const test::subject& cpu, const std::string& file,
                    const std::vector<std::string>& commands) {
    test::run_or_skip({cpu.gdb, "--version"});
    std::vector<std::string> words{"sh",    "-c",  "exec \"$@\" 2>&1", "sh",
                                   cpu.gdb, "-nx", "-batch",           file};
    for (const std::string& command : commands) {
        words.insert(words.end(), {"-ex", command});
    }
    return test::run(words).out;
}

/// A complete debugging session, in which GDB connects, runs the commands and quits.
struct gdb_session {
    gdb_session(const test::subject& cpu, const std::string& file,
                const std::vector<std::string>& commands, const std::string& mode = "remote")
        : run{cpu, file, {"--board", "led-and-key", "--time", "60ms"}},
          printed{
              run_gdb(cpu, file, test::joined({"target " + mode + ' ' + run.address}, commands))},
          report(run.report()) {}

    test::debugged_run run;
    std::string printed;
    nlohmann::json report;
};

/// Matches the source line that GDB lists when it stops.
std::string listed(const std::string& mark) {
    return "// \\[" + mark + "\\]";
}

} // namespace

BOOST_AUTO_TEST_SUITE(gdb)

BOOST_DATA_TEST_CASE(it_breaks_traces_steps_and_watches, make(test::all_cores), cpu) {
    const gdb_session session{
        cpu,
        cpu.file("O0"),
        {"info threads", "break show", "continue", "backtrace", "next", "step", "finish", "delete",
         "watch count", "continue", "delete", "rwatch handler_sends", "continue", "delete",
         "print scramble(0) < 256", "set var count = 3", "tbreak show", "continue", "detach"}};
    BOOST_TEST(has_in_order(
        session.printed,
        {R"(\* 1 +Thread 1)", "Breakpoint 1, show \\(number=5", "#0 +show .*" + line("show"),
         "#1 .* in main \\(\\) at .*" + line("loop"), listed("refresh"), "send \\(command=192",
         listed("select"), listed("on"), "Old value = 5", "New value = 6", "main \\(\\)",
         "Value = 0", cpu.handler, "\\$\\d = 1", "show \\(number=3", "detached"}));
    BOOST_TEST(session.report["time_ns"] == 60'000'000);
}

// Each of these source lines takes longer than the period of the tick interrupt.
BOOST_DATA_TEST_CASE(a_step_does_not_land_in_the_tick, make(test::three_cpus), cpu) {
    const gdb_session session{cpu,
                              cpu.file("O0"),
                              {"break await_handler", "continue", "set $before = ticks", "step",
                               "backtrace 1", "print ticks > $before"}};
    BOOST_TEST(has_in_order(session.printed, {listed("await"), "#0 +await_handler", "\\$1 = 1"}));
    BOOST_TEST(session.printed.find(cpu.handler) == std::string::npos);
}

BOOST_DATA_TEST_CASE(stop_on_halts_at_the_instruction_that_breaks_the_rule, make(test::three_cpus),
                     cpu) {
    const gdb_session session{
        cpu,
        cpu.file("O0"),
        {"monitor findings", "monitor stop-on tset-mode", "monitor stop-on test-mode", "continue",
         "backtrace", "info registers pc", "monitor findings", "monitor stop-on off", "continue"}};
    const unsigned address = session.report["findings"].at(0)["where"].at(0)["address"];
    BOOST_TEST(has_in_order(session.printed,
                            {"No rule has been broken", "test-mode", "will halt", "test-mode at",
                             "SIGTRAP", listed("edge"), "main .*" + line("set up"),
                             fmt::format("pc .*0x{:x} ", address), "called from send_byte",
                             "Inferior 1 .* exited"}));
}

BOOST_DATA_TEST_CASE(the_monitor_shows_the_panel_and_time_stands_still, make(test::three_cpus),
                     cpu) {
    const gdb_session session{cpu,
                              cpu.file("O0"),
                              {"monitor init", "monitor halt", "monitor time", "break scramble",
                               "continue", "monitor time", "monitor panel", "shell sleep 0.2",
                               "monitor press S1", "monitor release S1", "monitor press S99",
                               "monitor time"}};
    BOOST_TEST(has_in_order(session.printed,
                            {"\\(0 ns\\)", R"((\([1-9]\d+ ns\))[^]*It reads "5 [^]*S99[^]*\1)"}));
}

BOOST_DATA_TEST_CASE(load_starts_a_rebuilt_program_and_reset_starts_it_again,
                     make(test::three_cpus), cpu) {
    const test::scratch_dir dir;
    const std::string file = dir / "firmware.elf";
    std::filesystem::copy_file(cpu.file("crash"), file);
    const gdb_session session{cpu,
                              file,
                              {"continue", "shell cp " + cpu.file("O0") + ' ' + file,
                               "file " + file, "load", "break show", "continue", "continue",
                               "monitor reset halt", "maintenance flush register-cache", "continue",
                               "run", "delete", "continue"},
                              "extended-remote"};
    BOOST_TEST(has_in_order(session.printed,
                            {"SIGSEGV", "Transfer rate", "show \\(number=5", "show \\(number=6",
                             "show \\(number=5", "show \\(number=5"}));
    BOOST_TEST(session.report["crash"].is_null());
    BOOST_TEST(session.report["stack"].back()["function"] == "main");
    BOOST_TEST(session.report["notes"].dump().find("Resets") == std::string::npos);
    BOOST_TEST(session.report["notes"].dump().find("reset the MCU") == std::string::npos);
}

BOOST_DATA_TEST_CASE(a_reset_within_a_byte_is_not_blamed_on_the_firmware, make(test::three_cpus),
                     cpu) {
    const gdb_session session{
        cpu,
        cpu.file("O0"),
        {"break write_pin", "ignore 1 8", "continue", "delete", "monitor reset", "continue"}};
    BOOST_TEST(has_in_order(session.run.ending.err,
                            {"GDB's reset at .* caused the finding partial-byte"}));
    for (const auto& finding : session.report["findings"]) {
        BOOST_TEST((finding["rule"] != "partial-byte" || finding["where"].empty()));
    }
}

BOOST_DATA_TEST_CASE(a_fault_halts_and_is_a_crash_if_left_unresolved, make(test::three_cpus), cpu) {
    const gdb_session session{
        cpu, cpu.file("crash"), {"continue", "backtrace", "continue", "kill"}};
    BOOST_TEST(has_in_order(session.printed, {"has crashed: .*0x7000", "SIGSEGV", listed("crash"),
                                              "#1 .* go_on", "SIGSEGV", listed("crash")}));
    BOOST_TEST(session.run.ending.status == 1);
    BOOST_TEST(session.report["stack"].at(0)["function"] == "fail");
}

BOOST_DATA_TEST_CASE(gdb_connects_through_a_pipe, make(test::three_cpus), cpu) {
    const test::scratch_dir dir;
    std::string target = "target remote |";
    for (const std::string& word :
         cpu.command(cpu.file("O0"), {"--gdb", "-", "--json", dir / "report"})) {
        target += " '" + word + '\'';
    }
    const std::string printed =
        run_gdb(cpu, cpu.file("O0"), {target, "break scramble", "continue", "kill"});
    BOOST_TEST(test::contains(printed, "Breakpoint 1, scramble"));
    BOOST_TEST_REQUIRE(test::eventually([&] { return std::filesystem::exists(dir / "report"); }));
    const auto report = nlohmann::json::parse(test::read_file(dir / "report"));
    BOOST_TEST(report["stack"].at(0)["function"] == "scramble");
}

// Unicorn has already translated the instruction at which the CPU is halted, and the loop after it.
BOOST_DATA_TEST_CASE(patched_code_takes_effect_at_once, make({test::rv32, test::m3}), cpu) {
    const std::string return_seven = cpu.name == "rv32" ? "0x8082451D" : "0x47702007";
    const gdb_session session{cpu,
                              cpu.file("O2"),
                              {"break *scramble", "ignore 1 3", "continue", "delete",
                               "set *(unsigned*)$pc = " + return_seven, "finish"}};
    BOOST_TEST(has_in_order(session.printed, {"Value returned is \\$1 = 7 "}));
}

// The loop in scramble() has an IT block, so GDB makes some of these calls from inside that block.
BOOST_AUTO_TEST_CASE(a_call_from_gdb_at_any_instruction_leaves_the_result_alone) {
    unsigned expected = 5 + 1;
    for (unsigned round = 0; round < 40; ++round) {
        expected = (expected & 2) != 0 ? expected * 3 + 1 : expected + round;
    }
    std::vector<std::string> commands{"break *scramble", "continue", "delete", "disassemble"};
    for (int step = 0; step < 40; ++step) {
        commands.insert(commands.end(), {"stepi", "set $other = scramble(1)"});
    }
    commands.emplace_back("finish");
    const gdb_session session{test::m3, test::m3.file("O2"), commands};
    BOOST_TEST(has_in_order(
        session.printed, {"\tit[te]*\t", fmt::format("returned is \\$1 = {} ", expected % 256)}));
}

BOOST_AUTO_TEST_CASE(the_cortex_m4_has_its_system_and_floating_point_registers) {
    const gdb_session session{test::m4,
                              test::m4.file("O0"),
                              {"break " + line("tick"), "continue", "backtrace",
                               "print $xpsr & 511", "print $msp == $sp", "set $psp = 0x20001000",
                               "set $s3 = 1.5", "stepi", "print $psp", "print $s3",
                               "print *(int*)0xE000E010 >> 16", "print *(int*)0xE000E010 >> 16"}};
    // The last two commands read SysTick's COUNTFLAG. A read by the firmware would clear the flag.
    BOOST_TEST(has_in_order(session.printed,
                            {"<signal handler called>", "\\$1 = 15", "\\$2 = 1",
                             "\\$3 = .*0x20001000", "\\$4 = 1.5", "\\$5 = 1", "\\$6 = 1"}));
}

BOOST_AUTO_TEST_SUITE_END()
