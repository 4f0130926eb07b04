// Fuzzes the reader for sigrok sessions. A mutated zip file would almost always fail its checksums,
// so the input holds the metadata and the chunks of samples, separated by '~', and is zipped here.

#include "harness/io/words.hpp"
#include "tests/fuzz/read_wires.hpp"
#include "tests/tm16sim/captures/zip_writer.hpp"

void fuzz::parse(std::string_view input) {
    constexpr std::size_t most_chunks = 12;
    const auto parts = tm16sim::split(input, '~');
    std::map<std::string, std::string> members{{"metadata", std::string{parts.front()}}};
    for (std::size_t i = 1; i < parts.size() && i <= most_chunks; ++i) {
        members["logic-1-" + std::to_string(i)] = parts[i];
    }
    test::write_zip(scratch_file(), members, ZIP_CM_STORE);
    read_wires(tm16sim::open_capture(scratch_file()), input.size());
}
