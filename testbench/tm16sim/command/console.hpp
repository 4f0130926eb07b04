#pragma once

#include "harness/reports/run_record.hpp"
#include "tm16sim/terminal/progress_line.hpp"

#include <string_view>

namespace tm16sim {

/// What a run prints. The UART, the panel and the findings go to standard output, and notes to
/// standard error. If an output has taken standard output, the findings join the notes.
class console {
public:
    explicit console(bool standard_output_taken);

    void print_uart(std::string_view bytes);
    void show_progress(tm16xx::picoseconds now, std::optional<double> share);
    void print_summary(const run_record& run, bool with_timing);

private:
    bool taken_;
    bool output_is_terminal_;
    bool inside_uart_line_ = false;
    progress_line progress_;
};

/// Flushes standard output. Throws user_error if any of it was lost.
void flush_standard_output();

} // namespace tm16sim
