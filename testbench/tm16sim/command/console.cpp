#include "tm16sim/command/console.hpp"

#include "harness/io/error.hpp"
#include "harness/reports/text_reports.hpp"
#include "harness/views/terminal_panel.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <iostream>

namespace tm16sim {

console::console(bool standard_output_taken)
    : taken_{standard_output_taken}, output_is_terminal_{isatty(STDOUT_FILENO) == 1} {}

void console::print_uart(std::string_view bytes) {
    if (taken_ || bytes.empty()) {
        return;
    }
    progress_.clear();
    std::cout << bytes;
    flush_standard_output();
    inside_uart_line_ = bytes.back() != '\n';
}

void console::show_progress(tm16xx::picoseconds now, std::optional<double> share) {
    // The progress line would overwrite what shares a terminal line with it.
    if (!(taken_ || inside_uart_line_) || !output_is_terminal_) {
        progress_.update(now, share);
    }
}

void console::print_summary(const run_record& run, bool with_timing) {
    progress_.clear();
    if (!taken_) {
        std::cout << (inside_uart_line_ ? "\n" : "")
                  << draw_panel(run.picture, terminal_style_of(STDOUT_FILENO));
    }
    std::ostream& out = taken_ ? std::cerr : std::cout;
    if (with_timing) {
        write_timing_summary(out, run);
    }
    write_problems(out, run);
    flush_standard_output();

    for (const std::string& note : run.notes) {
        std::cerr << "note: " << note << '\n';
    }
    if (run.crash) {
        std::cerr << run.input << ": the firmware crashed at " << tm16xx::format_time(run.end)
                  << ": " << *run.crash << '\n';
    }
}

void flush_standard_output() {
    if (!std::cout.flush()) {
        throw user_error{"standard output", std::string{"cannot write: "} + std::strerror(errno)};
    }
}

} // namespace tm16sim
