#include "fuzz/fuzz.hpp"
#include "images/image.hpp"
#include "io/text.hpp"

void fuzz::parse(std::string_view input) {
    const auto image = tm16sim::parse_intel_hex(tm16sim::decode_text(input, "input"), "input");
    require(!image.segments.empty(), "firmware holds code");
}
