// This is the entry point of tm16sim-stm32, the program that runs STM32 firmware for `tm16sim run`.

#include "tm16sim/command/main.hpp"
#include "tm16sim/stm32/stm32_host.hpp"

int sc_main(int argc, char* argv[]) {
    return tm16sim::tm16sim_main(argc, argv, tm16sim::make_stm32_host);
}
