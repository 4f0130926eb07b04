#include "tm16sim/command/main.hpp"
#include "tm16sim/rv32/rv32_host.hpp"

int sc_main(int argc, char* argv[]) {
    return tm16sim::tm16sim_main(argc, argv, tm16sim::make_rv32_host);
}
