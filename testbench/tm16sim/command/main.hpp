#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// Runs the whole tm16sim program and returns its exit status. Call it from sc_main.
/// `firmware_host` builds the CPU for the `run` command. If `firmware_host` is empty, `run` starts
/// the executable that has the right CPU for the firmware.
int tm16sim_main(int argc, char* argv[], const host_factory& firmware_host);

} // namespace tm16sim
