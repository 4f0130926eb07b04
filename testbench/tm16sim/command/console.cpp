#include "tm16sim/command/console.hpp"

#include "harness/session/summary.hpp"

#include <unistd.h>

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

void console::end() {
    progress_.clear();
    std::cout << (inside_uart_line_ ? "\n" : "");
}

} // namespace tm16sim
