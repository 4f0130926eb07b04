#include "harness/io/text.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tm16sim/cpu/image.hpp"

void fuzz::parse(std::string_view input) {
    const auto image = tm16sim::parse_intel_hex(tm16sim::decode_text(input, "input"), "input");
    require(!image.segments.empty(), "firmware holds code");
}
