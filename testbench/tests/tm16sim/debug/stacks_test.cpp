// Tests the call stacks in the reports. The expected line numbers come from marks such as "[edge]"
// in the firmware's source.

#include "tests/tm16sim/debug/subjects.hpp"

#include <boost/test/data/test_case.hpp>

namespace {

using boost::unit_test::data::make;
using nlohmann::json;
using test::line;
using texts = std::vector<std::string>;

json report_of(const test::subject& cpu, const std::string& file, const texts& options = {}) {
    const test::outcome result =
        test::run(cpu.command(file, test::joined({"--time", "20ms", "--json", "-"}, options)));
    BOOST_TEST_REQUIRE(result.status < 2, result.err);
    return json::parse(result.out);
}

json where(const json& report, const std::string& rule) {
    for (const json& finding : report["findings"]) {
        if (finding["rule"] == rule) {
            return finding["where"];
        }
    }
    BOOST_FAIL("no finding " << rule << " in " << report["findings"]);
    return {};
}

/// Formats each call as "function file:line", and leaves out the parts that are not known.
texts calls_in(const json& stack) {
    texts calls;
    for (const json& call : stack) {
        calls.push_back(call["function"].is_null() ? "?" : call["function"]);
        if (!call["line"].is_null()) {
            calls.back() +=
                ' ' + std::filesystem::path{call["file"].get<std::string>()}.filename().string() +
                ':' + call["line"].dump();
        }
    }
    return calls;
}

texts calls_of_the_test_mode() {
    return {"write_pin " + line("edge"), "send_byte " + line("clock"), "send " + line("command"),
            "set_up " + line("test mode"), "main " + line("set up")};
}

} // namespace

BOOST_AUTO_TEST_SUITE(stacks)

BOOST_DATA_TEST_CASE(a_finding_names_its_calls_also_in_inlined_code_and_in_a_handler,
                     make(test::all_cores) * make({"O0", "O2"}), cpu, build) {
    const json report = report_of(cpu, cpu.file(build));
    BOOST_TEST(calls_in(where(report, "test-mode")) == calls_of_the_test_mode(),
               boost::test_tools::per_element());

    const json in_handler = where(report, "address-out-of-range");
    const texts expected{"write_pin " + line("edge"),      "send_byte " + line("clock"),
                         "send " + line("data"),           cpu.handler + ' ' + line("stray"),
                         "await_handler " + line("await"), "main " + line("start handler")};
    BOOST_TEST(calls_in(in_handler) == expected, boost::test_tools::per_element());
    BOOST_TEST(in_handler.at(3)["interrupted"] == false);
    BOOST_TEST(in_handler.at(4)["interrupted"] == true);
}

BOOST_DATA_TEST_CASE(the_stack_is_that_of_the_access_at_any_quantum_and_level,
                     make({"0s", "10ms"}) * make({"frames", "pins", "wires"}), quantum, level) {
    const json report =
        report_of(test::rv32, test::rv32.file("O2"), {"--quantum", quantum, "--level", level});
    BOOST_TEST(calls_in(where(report, "test-mode")) == calls_of_the_test_mode(),
               boost::test_tools::per_element());
}

BOOST_DATA_TEST_CASE(without_debug_information_it_names_the_functions, make(test::all_cores), cpu) {
    const json report = report_of(cpu, cpu.file("bare"));
    const texts expected{"write_pin", "send", cpu.handler, "await_handler", "main"};
    BOOST_TEST(calls_in(where(report, "address-out-of-range")) == expected,
               boost::test_tools::per_element());
}

BOOST_DATA_TEST_CASE(without_symbols_it_gives_the_address, make(test::three_cpus), cpu) {
    const json named = where(report_of(cpu, cpu.file("O2")), "test-mode");
    const json stripped = where(report_of(cpu, cpu.file("stripped")), "test-mode");
    BOOST_TEST(stripped.at(0)["address"] == named.at(0)["address"]);
    BOOST_TEST(calls_in(stripped).at(0) == "?");
}

BOOST_DATA_TEST_CASE(an_edge_of_the_spi_belongs_to_the_access_that_started_it,
                     make({test::m3, test::avr}), cpu) {
    const json report = report_of(cpu, cpu.file("spi"));
    const auto marked = [&](const char* mark) { return line(mark, "by_spi.c", cpu.name != "avr"); };
    const texts first = calls_in(where(report, "test-mode"));
    BOOST_TEST(first.at(0) == "send_test_mode " + marked("first byte"));
    BOOST_TEST(first.at(1) == "transact " + marked("start"));
    BOOST_TEST(calls_in(where(report, "address-out-of-range")).at(0) ==
               "send_stray_data " + marked("second byte"));
    BOOST_TEST(calls_in(where(report, "forbidden-command")).at(0) ==
               "send_forbidden_command " + marked("dma"));
}

BOOST_AUTO_TEST_CASE(a_finding_that_is_raised_later_still_names_its_cause) {
    const test::outcome result =
        test::run(test::avr.command(test::avr.file("late"), {"--time", "200ms", "--json", "-"}));
    const json report = json::parse(result.out);
    BOOST_TEST(calls_in(where(report, "unwritten-ram-shown")).back() ==
               "main " + line("on", "late.c"));
    BOOST_TEST(calls_in(where(report, "early-sample")).back() == "main " + line("read", "late.c"));
    BOOST_TEST(calls_in(where(report, "blanked-by-mode")).back() ==
               "main " + line("mode", "late.c"));
}

BOOST_DATA_TEST_CASE(a_crash_has_a_stack, make(test::three_cpus), cpu) {
    const test::scratch_dir dir;
    const test::outcome result = test::run(
        cpu.command(cpu.file("crash"), {"--json", dir / "report", "--junit", dir / "junit"}));
    const texts expected{"fail " + line("crash"), "go_on " + line("fail"), "main " + line("go on")};
    BOOST_TEST(calls_in(json::parse(test::read_file(dir / "report"))["stack"]) == expected,
               boost::test_tools::per_element());

    const std::string of_crash =
        "in fail (" + line("crash") + "), called from go_on (" + line("fail") + ')';
    const std::string of_finding =
        "in write_pin (" + line("edge") + "), called from send_byte (" + line("clock") + ')';
    BOOST_TEST(test::contains(result.err, of_crash));
    BOOST_TEST(test::contains(result.out, of_finding));
    BOOST_TEST(test::contains(test::read_file(dir / "junit"), of_crash));
    BOOST_TEST(test::contains(test::read_file(dir / "junit"), of_finding));
}

BOOST_DATA_TEST_CASE(a_run_that_hangs_ends_with_a_stack, make(test::three_cpus), cpu) {
    const test::scratch_dir dir;
    const std::string scenario = dir.write("a.scenario", "wait 300ms\nexpect text \"5\"\n");
    const test::outcome result = test::run(cpu.command(cpu.file("hang"), {"--scenario", scenario}));
    BOOST_TEST(test::contains(result.err, "fail (" + line("hang") + "), called from go_on (" +
                                              line("fail") + "), called from main"));
}

BOOST_AUTO_TEST_SUITE_END()
