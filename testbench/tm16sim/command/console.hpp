#pragma once

#include "tm16sim/terminal/progress_line.hpp"

#include <string_view>

namespace tm16sim {

/// What a run prints while it goes on: the UART, unless an output has taken standard output, and
/// the progress.
class console {
public:
    explicit console(bool standard_output_taken);

    void print_uart(std::string_view bytes);
    void show_progress(tm16xx::picoseconds now, std::optional<double> share);
    /// Leaves the cursor at the start of an empty line.
    void end();

private:
    void print_held(std::size_t count);

    std::string held_;
    bool taken_;
    bool output_is_terminal_;
    bool inside_uart_line_ = false;
    progress_line progress_;
};

} // namespace tm16sim
