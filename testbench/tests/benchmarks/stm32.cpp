// An STM32F103 at 72 MHz: against its engine alone, and polling against sleeping.

#include "tests/benchmarks/bare_engine.hpp"
#include "tests/tm16sim/stm32/bare_mcu.hpp"

namespace bench {
namespace {

constexpr auto arm = tm16sim::architecture::arm;

seconds crc_on_m3() {
    const test::bare_mcu board{"board", firmware("crc_m3", arm), "stm32f103c8"};
    return cpu_time([] { sc_core::sc_start(); });
}

seconds crc_on_bare_m3() {
    return crc_on_bare_engine(firmware("crc_m3", arm),
                              {UC_ARCH_ARM, UC_MODE_THUMB, UC_CPU_ARM_CORTEX_M3}, UC_ARM_REG_SP,
                              {0x0800'0000, 0x2000'0000});
}

seconds second_of_blinking(const std::string& name) {
    constexpr int simulated = 20;
    test::bare_mcu board{"board", firmware(name, arm), "stm32f103c8"};
    sc_core::sc_start(150, sc_core::SC_MS);
    int edges = 0;
    board.mcu.pads().on_wired_change = [&] { ++edges; };
    const seconds cost = cpu_time([] { sc_core::sc_start(simulated, sc_core::SC_SEC); });
    require(edges == 10 * simulated, "the pin blinks");
    return cost / simulated;
}

const ratio m3_speed{"CRC: the Cortex-M3 / Unicorn with a hook a block",
                     {"crc/m3", crc_on_m3},
                     {"crc/m3_engine", crc_on_bare_m3},
                     at_most(3)};
const ratio polling_speed{"STM32 at -O0, 1 s: polling a tick / with wfi",
                          {"tick/polling", [] { return second_of_blinking("polling"); }},
                          {"tick/wfi", [] { return second_of_blinking("sleeping"); }},
                          at_most(2)};

} // namespace
} // namespace bench
