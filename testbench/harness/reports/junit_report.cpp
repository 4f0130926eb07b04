// Writes the --junit report, which CI systems display as test results.

#include "harness/reports/junit_report.hpp"

#include "harness/io/markup.hpp"
#include "harness/reports/wording.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <ostream>

namespace tm16sim {
namespace {

struct test_case {
    std::string name;
    std::string_view element; ///< The child element: "failure", "error", "system-out" or empty.
    std::string message;
    std::string details;
};

std::vector<test_case> test_cases(const run_record& run, fail_level level) {
    std::vector<test_case> cases;
    if (run.crash) {
        cases.push_back({"run", "error", *run.crash, *run.crash + line_of_calls(run.places.stack)});
    } else if (seems_to_hang(run)) {
        cases.push_back(
            {"run", "system-out", "", "The firmware was " + describe_stack(run.places.stack)});
    } else {
        cases.push_back({"run", "", "", ""});
    }
    for (const run_record::expectation& one : run.expectations) {
        cases.push_back({fmt::format("line {}: {}", one.line, one.step),
                         one.passed ? "" : "failure",
                         fmt::format("expected {}, actual {}", one.expected, one.actual),
                         describe_failure(run, one)});
    }
    for (const tm16xx::finding& found : run.findings) {
        cases.push_back({fmt::format("rule {}", to_string(found.rule)),
                         fails(found, level) ? "failure" : "system-out", found.message,
                         describe_finding(found) + line_of_calls(run.places.where(found))});
    }
    return cases;
}

void write_case(std::ostream& out, const test_case& one, const std::string& suite) {
    out << fmt::format(R"(    <testcase classname="{}" name="{}")", suite, escape_markup(one.name));
    if (one.element.empty()) {
        out << "/>\n";
        return;
    }
    const std::string attribute = one.element == "system-out"
                                      ? ""
                                      : fmt::format(R"( message="{}")", escape_markup(one.message));
    out << fmt::format(">\n      <{0}{1}>{2}</{0}>\n    </testcase>\n", one.element, attribute,
                       escape_markup(one.details));
}

} // namespace

void write_junit(std::ostream& out, const run_record& run, fail_level level) {
    const std::vector<test_case> cases = test_cases(run, level);
    const auto count = [&](std::string_view element) {
        return std::count_if(cases.begin(), cases.end(),
                             [&](const test_case& one) { return one.element == element; });
    };
    const std::string totals = fmt::format(R"(tests="{}" failures="{}" errors="{}")", cases.size(),
                                           count("failure"), count("error"));
    const std::filesystem::path file = run.scenario.empty() ? run.input : run.scenario;
    const std::string suite = escape_markup(file.stem().string());

    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        << fmt::format("<testsuites {0}>\n  <testsuite name=\"{1}\" {0}>\n", totals, suite)
        << "    <properties>\n";
    for (const auto& [name, value] :
         {std::pair{"input", run.input}, {"chip", run.chip.name()}, {"board", run.board.name}}) {
        out << fmt::format("      <property name=\"{}\" value=\"{}\"/>\n", name,
                           escape_markup(value));
    }
    out << "    </properties>\n";
    for (const test_case& one : cases) {
        write_case(out, one, suite);
    }
    if (!run.uart.empty()) {
        out << "    <system-out>" << escape_markup(run.uart) << "</system-out>\n";
    }
    out << "  </testsuite>\n</testsuites>\n";
}

} // namespace tm16sim
