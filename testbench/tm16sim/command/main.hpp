#pragma once

#include "tm16sim/host/host.hpp"

namespace tm16sim {

/// The whole program: call it from sc_main and return its result, the exit status. `firmware_host`
/// serves the `run` command. If it is empty, `run` hands over to the executable that has the CPU
/// for that firmware.
int tm16sim_main(int argc, char* argv[], const host_factory& firmware_host);

} // namespace tm16sim
