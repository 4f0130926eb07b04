// VCD and CSV, with the text decoding below them and the search for channels above.

#include "tests/fuzz/read_wires.hpp"

#include <sstream>

void fuzz::parse(std::string_view input) {
    auto in = std::make_unique<std::istringstream>(std::string{input});
    read_wires(tm16sim::open_text_capture(std::move(in), "input", input.size()), input.size());
}
