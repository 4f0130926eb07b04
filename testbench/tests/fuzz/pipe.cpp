#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "tests/fuzz/fuzz.hpp"
#include "tm16sim/pipe/line_channel.hpp"
#include "tm16sim/pipe/pipe_request.hpp"

#include <fstream>

void fuzz::parse(std::string_view input) {
    using namespace tm16sim;
    std::ofstream{scratch_file(), std::ios::binary} << input;
    line_source source{scratch_file()};
    while (!source.closed() || !source.unread().empty()) {
        source.receive({});
        while (const auto line = source.next_line()) {
            require(line->size() <= line_source::max_line_length, "a line's length is bounded");
            if (source.line_is_unterminated() && is_start_of_request(*line, 2, {"S1", "S10"})) {
                continue;
            }
            if (const auto request = parse_pipe_request(*line)) {
                require(request->time.count() >= 0 && request->time <= max_simulated_time,
                        "a time is within the limit");
                require(request->strobes <= module_row::max_modules, "the modules are bounded");
                require(request->action != pipe_request::verb::clock || request->number > 0,
                        "a clock has a period");
            }
        }
    }
}
