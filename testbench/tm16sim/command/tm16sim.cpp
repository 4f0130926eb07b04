#include "tm16sim/command/main.hpp"

int sc_main(int argc, char* argv[]) {
    return tm16sim::tm16sim_main(argc, argv, nullptr);
}
