// Fuzzes the parsers for Intel HEX, S-record and UF2 files.

#include "tests/fuzz/fuzz.hpp"
#include "tm16sim/host/firmware_kind.hpp"

void fuzz::parse(std::string_view input) {
    const auto file = tm16sim::parse_record_file(input, "input.hex");
    require(!file || !file->records.empty(), "firmware holds code");
}
