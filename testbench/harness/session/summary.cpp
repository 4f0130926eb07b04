// Prints the summary that ends every run: the panel, the problems and the notes.

#include "harness/session/summary.hpp"

#include "harness/reports/text_reports.hpp"
#include "harness/reports/wording.hpp"
#include "harness/views/terminal_panel.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <iostream>

namespace tm16sim {

exit_status print_summary(const session& ended, const run_record& run) {
    const bool taken = ended.outputs().uses_standard_output();
    if (!taken) {
        std::cout << draw_panel(run, terminal_style_of(STDOUT_FILENO));
    }
    std::ostream& out = taken ? std::cerr : std::cout;
    if (ended.options().timing) {
        write_timing_summary(out, run);
    }
    write_problems(out, run);
    flush_standard_output();

    for (const std::string& note : run.notes) {
        std::cerr << "note: " << printable(note) << '\n';
    }
    if (run.crash) {
        std::cerr << printable(run.input) << ": the firmware crashed at "
                  << tm16xx::format_time(run.end) << ": " << printable(*run.crash) << '\n';
    }
    const std::string stack = printable(describe_stack(run.places.stack));
    if (!stack.empty() && run.crash) {
        std::cerr << "  " << stack << '\n';
    } else if (!stack.empty() && seems_to_hang(run)) {
        std::cerr << "note: At the end of the run, the firmware was " << stack << ".\n";
    }
    return fails(run, ended.options().fail_on) ? failed : fine;
}

void flush_standard_output() {
    if (!std::cout.flush()) {
        throw user_error{"standard output", std::string{"cannot write: "} + std::strerror(errno)};
    }
}

} // namespace tm16sim
