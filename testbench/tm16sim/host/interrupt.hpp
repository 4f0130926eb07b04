#pragma once

namespace tm16sim {

/// Installs handlers that make SIGINT (Ctrl-C), SIGTERM and SIGHUP only set a flag, so that the run
/// can end cleanly. A further signal that comes more than a second after the first kills the
/// process. SIGPIPE and SIGXFSZ are ignored, so a closed pipe or an oversized file makes the write
/// fail instead.
void catch_interrupts();

/// Returns whether SIGINT, SIGTERM or SIGHUP has arrived.
bool was_interrupted();
/// Returns whether a signal has arrived and the run must end now. The result is false if
/// end_input_if_interrupted() has handled the signal.
bool interrupt_requested();

/// Handles a signal on behalf of a reader that is waiting on an idle pipe. If a signal has arrived,
/// returns true, and the reader must end its input. interrupt_requested() then returns false, so
/// the run continues until it has played the data already read.
bool end_input_if_interrupted();

} // namespace tm16sim
