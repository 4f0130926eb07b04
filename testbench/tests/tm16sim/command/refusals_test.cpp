// Checks that tm16sim rejects wrong options and bad files with a clear message and exit status 2.

#include "tests/support/checks.hpp"
#include "tests/support/scripted.hpp"

#include <filesystem>

struct call_site {
    test::scratch_dir dir;
    std::string good = dir.write("good.scenario", test::show_12);

    static void check_refused(const test::outcome& run, const std::string& message) {
        BOOST_TEST(run.status == 2, message);
        BOOST_TEST(run.out == "");
        BOOST_TEST(test::contains(run.err, message));
    }

    static void refused(const std::vector<std::string>& arguments, const std::string& message) {
        check_refused(test::tm16sim(arguments), message);
    }

    std::string elf_for(char machine) const {
        std::string header = "\177ELF\1\1\1";
        header.resize(64);
        header[18] = machine;
        return dir.write("firmware.elf", header);
    }
};

BOOST_FIXTURE_TEST_SUITE(refusals, call_site)

BOOST_AUTO_TEST_CASE(a_wrong_call) {
    refused({}, "a command is missing");
    refused({"scirpt", good}, "did you mean \"script\"?");
    refused({"script"}, "SCENARIO is required");
    refused({"script", good, good}, "one argument too many");
    refused({"script", good, "--jsno", "-"}, "did you mean \"--json\"?");
    refused({"script", good, "--mcu", "atmega328p"}, "unknown option \"--mcu\"");
    refused({"script", good, "--json"}, "--json");
    refused({"script", good, "--json", "--timing"}, "--json: its value is missing before --timing");
    refused({"--timing", "script", good}, "options must follow the command");
    refused({"list", "chps"}, "did you mean \"chips\"?");
}

BOOST_AUTO_TEST_CASE(a_wrong_value) {
    const std::array<const char*, 3> cases[] = {
        {"--chip", "tm1682", "did you mean \"tm1628\"?"},
        {"--board", "lx970", "lx790"},
        {"--time", "200", "--time: \"200\" is not a duration"},
        {"--time", "1000h", "limit of 30 days"},
        {"--oscillator", "450", "1 kHz to 100 MHz"},
        {"--cycles-per-slot", "100", "16"},
        {"--seed", "1.5", "not a number"},
        {"--power-on-ram", "one", "zeros, ones, random"},
        {"--fail-on", "always", "error, warning, never"},
        {"--vcd-signals", "some", "all, pins"},
        {"--rule", "read-wait", "is not of the form NAME=VALUE, such as read-wait=off"},
        {"--rule", "read-wiat=off", "did you mean \"read-wait\"?"},
        {"--rule", "read-wait=loud", "off, info, warning, error"},
    };
    for (const auto& [option, value, message] : cases) {
        refused({"script", good, option, value}, message);
    }
    refused({"script", good, "--chip", "tc8168", "--oscillator", "1MHz"}, "has no oscillator");
    refused({"replay", good, "--pins", "stb=D0,STB=D1"}, "given twice");
    refused({"replay", good, "--setup", "8G"}, "--setup: \"8G\" is not a hexadecimal byte");
    refused({"script", good, "--live"}, "terminal");
    refused({"script", good, "--live", "--json", "-"}, "--live needs standard output");
}

BOOST_AUTO_TEST_CASE(an_unreadable_input) {
    for (const char* command : {"run", "replay", "script"}) {
        refused({command, dir / "missing"}, dir / "missing: ");
        refused({command, dir / ""}, "directory");
        refused({command, dir.write("empty", "")}, dir / "empty: ");
    }
    refused({"script", dir.write("bad", "wait 1s\nsned 40")}, dir / "bad:2: unknown step");
    refused({"script", elf_for(0)}, dir / "firmware.elf");
    refused({"replay", dir / "none.vcd", "--scenario", good}, good + ":1: the capture drives");
}

BOOST_AUTO_TEST_CASE(a_file_that_is_no_firmware) {
    refused({"run", good}, "this file is not firmware");
    refused({"run", elf_for(62)}, "another architecture");
    refused({"run", dir.write("cut.elf", "\177ELF\1")}, "truncated");
}

BOOST_AUTO_TEST_CASE(a_cpu_that_was_not_built) {
    const std::string alone = dir / "tm16sim";
    std::filesystem::copy_file(test::tm16sim_path, alone);
    check_refused(test::run({alone, "run", elf_for('\xF3')}), "tm16sim-rv32, which was not built");
    check_refused(test::run({alone, "run", elf_for(83)}), "tm16sim-avr, which was not built");
    check_refused(test::run({alone, "run", dir.write("a", ":02000000FFCF30\n:00000001FF\n")}),
                  "libsimavr-dev");
}

BOOST_AUTO_TEST_CASE(an_unwritable_output) {
    for (const char* option :
         {"--vcd", "--json", "--frames", "--log", "--svg", "--html", "--junit"}) {
        refused({"script", good, option, "/dev/full"}, "/dev/full: cannot write: No space");
        refused({"script", good, option, dir / "no/file"}, dir / "no/file: cannot write");
    }
    check_refused(
        test::run({"sh", "-c", R"("$0" script "$1" > /dev/full)", test::tm16sim_path, good}),
        "standard output: cannot write");
    // It would take hours to notice only at the end.
    refused({"script", good, "--time", "24h", "--vcd", "/dev/full"}, "No space");
}

BOOST_AUTO_TEST_CASE(an_output_on_an_input_or_another_output) {
    const std::string board = dir.write("board.toml", "[keys]\nok = [\"K1\", \"KS1\"]");
    refused({"script", good, "--json", dir / "./good.scenario"}, "would overwrite the input");
    refused({"script", good, "--board", board, "--svg", board}, "would overwrite the input");
    refused({"script", good, "--json", "-", "--frames", "-"}, "another output");
    BOOST_TEST(test::read_file(good) == test::show_12);
}

BOOST_AUTO_TEST_CASE(existing_outputs_stay_as_they_were) {
    const std::string report = dir.write("report", "earlier");
    const std::string capture = dir / "c.vcd";
    test::tm16sim({"script", good, "--time", "1s", "--vcd", capture, "--vcd-signals", "pins"});
    dir.write("c.vcd", test::read_file(capture) + "#nonsense\n#2000000000\n");

    refused({"replay", capture, "--json", report}, capture + ":");
    refused({"script", dir.write("bad", "sned"), "--json", report}, "unknown step");
    refused({"script", good, "--json", report, "--svg", "/dev/full"}, "No space");
    BOOST_TEST(test::read_file(report) == "earlier");
    for (const auto& entry : std::filesystem::directory_iterator{dir / ""}) {
        BOOST_TEST(entry.path().filename().string().front() != '.');
    }
}

BOOST_AUTO_TEST_SUITE_END()
