// An example of co-simulation with RTL. Verilator compiles the controller in panel_controller.v to
// a SystemC module, and this file connects that module to the pins of a tm16xx::front_panel.

#include <Vpanel_controller.h>
#include <tm16xx/tm16xx.hpp>

#include <iostream>

using namespace sc_core;

int sc_main(int, char*[]) {
    sc_clock clk{"clk", 125, SC_NS};
    sc_signal<bool> reset{"reset", true};
    sc_signal<std::uint32_t> segments{"segments", 0x664F5B06}; // "1234"
    sc_signal<std::uint64_t> keys{"keys"};
    sc_signal<bool> stb{"stb", true};
    sc_signal<bool> serial_clk{"serial_clk", true};
    sc_signal<bool> to_chip{"to_chip"};
    sc_signal<bool> driving{"driving"};
    sc_signal<bool> from_chip{"from_chip"};

    Vpanel_controller controller{"controller"};
    controller.clk(clk);
    controller.reset(reset);
    controller.segments(segments);
    controller.keys(keys);
    controller.tm_stb(stb);
    controller.tm_clk(serial_clk);
    controller.tm_dio_out(to_chip);
    controller.tm_dio_enable(driving);
    controller.tm_dio_in(from_chip);

    tm16xx::front_panel panel{"panel", tm16xx::chips::tm1628};
    panel.reset(reset);
    panel.stb(stb);
    panel.clk(serial_clk);
    panel.dio_in(to_chip);
    panel.dio_enable(driving);
    panel.dio_out(from_chip);

    sc_start(1, SC_US);
    reset = false;
    panel.press("K1/KS3");
    sc_start(20, SC_MS);

    std::cout << "display: \"" << panel.picture().text << "\", keys: " << std::hex << keys.read()
              << ", findings: " << panel.findings().size() << '\n';
    return 0;
}
