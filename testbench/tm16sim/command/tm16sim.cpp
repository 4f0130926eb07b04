// The entry point of tm16sim. This executable has no CPU model, so for firmware it starts
// tm16sim-rv32, tm16sim-avr or tm16sim-stm32.

#include "tm16sim/command/main.hpp"

int sc_main(int argc, char* argv[]) {
    return tm16sim::tm16sim_main(argc, argv, nullptr);
}
