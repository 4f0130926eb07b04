#include "harness/scenario/scenario.hpp"
#include "harness/io/text.hpp"
#include "tests/fuzz/fuzz.hpp"

void fuzz::parse(std::string_view input) {
    const auto script = tm16sim::parse_scenario(tm16sim::decode_text(input, "input"), "input");
    for (const tm16sim::scenario_step& step : script.steps) {
        require(step.line > 0 && tm16sim::is_utf8(step.text), "a step has its line and its text");
    }
}
