#include "harness/boards/boards.hpp"
#include "harness/io/text.hpp"
#include "tests/fuzz/fuzz.hpp"

void fuzz::parse(std::string_view input) {
    const std::string text = tm16sim::decode_text(input, "input");
    require(tm16sim::is_utf8(text) && text.find('\r') == std::string::npos,
            "decoded text is UTF-8 with plain line ends");
    tm16sim::parse_board(text, "input");
}
