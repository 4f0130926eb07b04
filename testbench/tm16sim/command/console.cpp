// Prints the firmware's UART output and the progress line while a run is under way.

#include "tm16sim/command/console.hpp"

#include "harness/io/encoding.hpp"
#include "harness/io/words.hpp"
#include "harness/session/summary.hpp"

#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace tm16sim {

console::console(bool standard_output_taken)
    : taken_{standard_output_taken}, output_is_terminal_{isatty(STDOUT_FILENO) == 1} {}

void console::print_uart(std::string_view bytes) {
    if (taken_ || bytes.empty()) {
        return;
    }
    // A multi-byte character can be split between calls, so the bytes after the last ASCII byte are
    // held back. If non-ASCII bytes keep coming, they are printed in pieces of this size.
    constexpr std::size_t most_held = 240;
    held_ += bytes;
    const auto last_ascii =
        std::find_if(held_.rbegin(), held_.rend(), [](unsigned char byte) { return byte < 0x80; });
    print_held(held_.size() > most_held && last_ascii == held_.rend()
                   ? most_held
                   : static_cast<std::size_t>(held_.rend() - last_ascii));
}

void console::print_held(std::size_t count) {
    const std::string text = with_gbk_decoded(std::string_view{held_}.substr(0, count));
    held_.erase(0, count);
    if (text.empty()) {
        return;
    }
    progress_.clear();
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t end = std::min(rest.find_first_of("\n\r\t "), rest.size());
        std::cout << printable(rest.substr(0, end)) << rest.substr(end, 1);
        rest.remove_prefix(std::min(end + 1, rest.size()));
    }
    flush_standard_output();
    inside_uart_line_ = text.back() != '\n';
}

void console::show_progress(tm16xx::picoseconds now, std::optional<double> share) {
    // The progress line would overwrite an unfinished line of output on the same terminal.
    if (!(taken_ || inside_uart_line_) || !output_is_terminal_) {
        progress_.update(now, share);
    }
}

void console::end() {
    print_held(held_.size());
    progress_.clear();
    std::cout << (inside_uart_line_ ? "\n" : "");
}

} // namespace tm16sim
