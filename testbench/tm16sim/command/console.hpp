#pragma once

#include "tm16sim/terminal/progress_line.hpp"

#include <string_view>

namespace tm16sim {

/// Prints the firmware's UART output and the progress line during a run, and keeps the two from
/// overwriting each other.
class console {
public:
    /// If `standard_output_taken` is true, an output such as `--json -` uses standard output, and
    /// the UART output is not printed.
    explicit console(bool standard_output_taken);

    void print_uart(std::string_view bytes);
    /// Updates the progress line. `share` is the finished fraction of the run, if the end is known.
    void show_progress(tm16xx::picoseconds now, std::optional<double> share);
    /// Prints any remaining UART output, and leaves the cursor at the start of an empty line.
    void end();

private:
    void print_held(std::size_t count);

    std::string held_; ///< UART bytes that have not been printed yet.
    bool taken_;
    bool output_is_terminal_;
    bool inside_uart_line_ = false;
    progress_line progress_;
};

} // namespace tm16sim
