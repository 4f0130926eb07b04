#pragma once

// Support for the live page's Restart button.

#include <string>
#include <string_view>

namespace tm16sim {

/// Returns true if a user can type Ctrl-C to this process. For a background job, it returns false.
bool started_from_terminal();

/// Replaces this process with a new run of the same command. A new process image is needed because
/// SystemC can elaborate only once. Throws user_error if the program cannot be executed.
[[noreturn]] void restart_process();

/// Shows the error `message` of a restarted run in the browser, at the live page's `address`. If
/// tm16sim was started from a terminal, the page offers another restart until the user presses
/// Ctrl-C. Otherwise this function returns when a browser has loaded the page, or after ten
/// seconds.
void show_failed_restart(const std::string& address, std::string_view message);

} // namespace tm16sim
