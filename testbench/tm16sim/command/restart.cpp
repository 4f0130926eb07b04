// Restarts tm16sim for the live page, and reports a restart that has failed.

#include "tm16sim/command/restart.hpp"

#include "harness/io/error.hpp"
#include "harness/live/failure_page.hpp"
#include "tm16sim/host/interrupt.hpp"

#include <systemc>

#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <thread>

namespace tm16sim {
namespace {

/// Serves a page with the error `message`, for as long as show_failed_restart() describes. Returns
/// true if the user has clicked Restart.
bool serve_failure(const std::string& address, std::string_view message) {
    using clock = std::chrono::steady_clock;
    catch_interrupts(); // The run may have failed before it installed these handlers.
    const bool interactive = started_from_terminal();
    const failure_page page{address, message, interactive};
    if (interactive) {
        std::cerr
            << "Correct the problem and click Restart on the page, or press Ctrl-C to quit.\n";
    }
    // Without a terminal, the wait has a deadline. Otherwise a script that runs tm16sim would hang
    // if the browser tab had been closed.
    const clock::time_point deadline = clock::now() + std::chrono::seconds{10};
    while (!was_interrupted() && (interactive || (!page.was_loaded() && clock::now() < deadline))) {
        if (page.restart_requested()) {
            page.pass_address_on();
            return true;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds{20});
    }
    return false;
}

} // namespace

bool started_from_terminal() {
    const auto in_foreground = [](int descriptor) {
        const pid_t group = tcgetpgrp(descriptor);
        return isatty(descriptor) == 1 && (group == -1 || group == getpgrp());
    };
    return in_foreground(STDIN_FILENO) || in_foreground(STDERR_FILENO);
}

void restart_process() {
    std::cerr << "Restarting, as requested on the live page.\n";
    // The real path is tried first, so that the process keeps its name in tools such as ps.
    const std::filesystem::path self = "/proc/self/exe";
    for (const std::filesystem::path& program : {std::filesystem::read_symlink(self), self}) {
        execv(program.c_str(), const_cast<char* const*>(sc_core::sc_argv()));
    }
    throw user_error{std::string{"cannot restart: "} + std::strerror(errno)};
}

void show_failed_restart(const std::string& address, std::string_view message) {
    if (serve_failure(address, message)) {
        restart_process();
    }
}

} // namespace tm16sim
