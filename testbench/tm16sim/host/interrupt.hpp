#pragma once

namespace tm16sim {

/// Installs handlers that make SIGINT (Ctrl-C), SIGTERM and SIGHUP only set a flag, so that the run
/// can end cleanly. A further signal that comes more than a second after the first kills the
/// process. SIGPIPE and SIGXFSZ are ignored, so a closed pipe or an oversized file makes the write
/// fail instead.
void catch_interrupts();

/// Returns whether one of those signals has arrived.
bool was_interrupted();
/// Returns whether the run must end now. This is false if end_input_if_interrupted() has handled
/// the signal.
bool interrupt_requested();

/// Returns whether a signal has arrived, for a reader that is waiting on an idle pipe. If so, the
/// reader must end its input. The run then continues until it has played the data already read.
bool end_input_if_interrupted();

} // namespace tm16sim
