// Fuzzes the readers for lists of bytes and for analysers' tables, bypassing format detection.

#include "tm16sim/captures/dump.hpp"
#include "tests/fuzz/read_wires.hpp"
#include "tm16sim/captures/formats.hpp"

#include <sstream>

void fuzz::parse(std::string_view input) {
    auto text = std::make_unique<tm16sim::capture_text>(
        std::make_unique<std::istringstream>(std::string{input}), "input", input.size());
    const bool is_table = tm16sim::looks_like_analyser_table(text->lines.peek_lines());
    read_wires(tm16sim::open_dump(std::move(text), is_table), 0);
}
