#pragma once

namespace tm16sim {

/// From now on Ctrl-C, SIGTERM and SIGHUP only set a flag, so that the run can end in order. One
/// that comes over a second after the first ends the process. A closed pipe and a file that grows
/// past its limit become errors of the write.
void catch_interrupts();

bool was_interrupted();
/// Whether the run is to end now.
bool interrupt_requested();

/// For a reader that waits on an idle pipe. If this is true, its input ends there, and the run goes
/// on through what has come.
bool end_input_if_interrupted();

} // namespace tm16sim
