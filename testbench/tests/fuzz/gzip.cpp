// Fuzzes gzip decompression, by reading a file that has a valid gzip header followed by the input.

#include "tests/fuzz/fuzz.hpp"
#include "tm16sim/captures/byte_streams.hpp"

#include <fstream>

void fuzz::parse(std::string_view input) {
    constexpr std::string_view header{"\x1F\x8B\x08\0\0\0\0\0\0\x03", 10};
    std::ofstream{scratch_file(), std::ios::binary} << header << input;
    const auto in = tm16sim::unpack_gzip(tm16sim::open_stream(scratch_file()), "input");
    const std::string start{in->start()};
    std::string all;
    for (char next = 0; in->get(next);) {
        all += next;
    }
    require(all.compare(0, start.size(), start) == 0, "a look at the start takes nothing away");
}
