// Fuzzes the VCD and CSV readers, together with the text decoding and the search for channels.

#include "tests/fuzz/read_wires.hpp"

#include <sstream>

void fuzz::parse(std::string_view input) {
    auto in = std::make_unique<std::istringstream>(std::string{input});
    read_wires(tm16sim::open_text_capture(std::move(in), "input", input.size()), input.size());
}
