#pragma once

namespace tm16sim {

/// From now on Ctrl-C, SIGTERM and SIGHUP only set a flag, so that the run can end in order. One
/// that comes over a second after the first ends the process. A closed pipe and a file that grows
/// past its limit become errors of the write.
void catch_interrupts();

bool interrupt_requested();

} // namespace tm16sim
