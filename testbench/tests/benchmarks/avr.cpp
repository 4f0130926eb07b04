// These benchmarks run an Arduino sketch for one simulated second. They compare the sketch wired to
// a chip in SystemC with the same sketch on libsimavr alone.

#include "tests/benchmarks/bench.hpp"
#include "tm16sim/avr/avr_host.hpp"
#include "tm16sim/avr/core.hpp"

namespace bench {
namespace {

constexpr int sketch_seconds = 5;

seconds sketch_with_chip(const std::string& firmware) {
    tm16sim::host_request request;
    request.input = firmware;
    request.chip = "tm1628";
    const auto host = tm16sim::make_avr_host(request);
    host->on_uart = [](char) {};
    const seconds cost = cpu_time([] { sc_core::sc_start(sketch_seconds, sc_core::SC_SEC); });
    require(host->device().picture().text == "1234   " && host->device().findings().empty(),
            "the sketch shows its count");
    return cost / sketch_seconds;
}

// By default, libsimavr returns after each instruction. With `batches`, it runs many instructions
// per call, as it does in tm16sim.
seconds sketch_alone(const std::string& firmware, bool batches) {
    constexpr std::uint32_t clock_hz = 16'000'000;
    tm16sim::avr::core core{load_firmware(firmware, tm16sim::architecture::avr), "atmega328p",
                            clock_hz};
    if (!batches) {
        core->run_cycle_limit = 1;
    }
    bool alive = false;
    const seconds cost = cpu_time([&] { alive = core.run_until(sketch_seconds * clock_hz); });
    require(alive, "the sketch keeps running");
    return cost / sketch_seconds;
}

struct sketch_ratios {
    sketch_ratios(const std::string& name, const std::string& file)
        : with_chip{"avr/" + name, [file] { return sketch_with_chip(file); }},
          against_default{"AVR, " + name + " sketch / libsimavr alone",
                          with_chip,
                          {"avr/" + name + "_alone", [file] { return sketch_alone(file, false); }},
                          at_most(1.25)},
          against_batches{"AVR, " + name + " sketch / libsimavr alone, in batch mode",
                          with_chip,
                          {"avr/" + name + "_batches", [file] { return sketch_alone(file, true); }},
                          at_most(1.25)} {}

    workload with_chip;
    ratio against_default;
    ratio against_batches;
};

const sketch_ratios counter_sketch{"counter", TM16XX_BINARY_DIR "/firmware/counter.elf"};
const sketch_ratios nonstop_sketch{"nonstop", TM16XX_BINARY_DIR "/benchmarks/nonstop.elf"};

} // namespace
} // namespace bench
