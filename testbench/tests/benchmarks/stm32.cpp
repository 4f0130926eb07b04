// These benchmarks compare the STM32 with Unicorn alone. They also compare busy-wait delays with a
// delay that sleeps.

#include "tests/benchmarks/bare_engine.hpp"
#include "tests/tm16sim/stm32/bare_mcu.hpp"

#include <cstdlib>

namespace bench {
namespace {

constexpr auto arm = tm16sim::architecture::arm;

seconds crc_on_m3(const std::string& name) {
    const test::bare_mcu board{"board", firmware(name, arm), "stm32f103c8"};
    return cpu_time([] { sc_core::sc_start(); });
}

seconds crc_on_bare_m3(const std::string& name) {
    return crc_on_bare_engine(firmware(name, arm),
                              {UC_ARCH_ARM, UC_MODE_THUMB, UC_CPU_ARM_CORTEX_M3}, UC_ARM_REG_SP,
                              {0x0800'0000, 0x2000'0000});
}

seconds second_of_blinking(const std::string& name, const char* part = "stm32f103c8") {
    constexpr int simulated = 20;
    test::bare_mcu board{"board", firmware(name, arm), part};
    sc_core::sc_start(150, sc_core::SC_MS);
    int edges = 0;
    board.mcu.pads().on_wired_change = [&] { ++edges; };
    const seconds cost = cpu_time([] { sc_core::sc_start(simulated, sc_core::SC_SEC); });
    require(std::abs(edges - 10 * simulated) <= 2, "the pin changes ten times a second");
    return cost / simulated;
}

const ratio m3_speed{"CRC: the Cortex-M3 / Unicorn alone",
                     {"crc/m3", [] { return crc_on_m3("crc_m3"); }},
                     {"crc/m3_engine", [] { return crc_on_bare_m3("crc_m3"); }},
                     at_most(3)};
const ratio m3_store_speed{"CRC with a store: the Cortex-M3 / Unicorn alone",
                           {"store/m3", [] { return crc_on_m3("storing_crc_m3"); }},
                           {"store/m3_engine", [] { return crc_on_bare_m3("storing_crc_m3"); }},
                           at_most(3)};
const ratio polling_speed{"STM32 at -O0, 1 s: polling a tick / with wfi",
                          {"tick/polling", [] { return second_of_blinking("polling"); }},
                          {"tick/wfi", [] { return second_of_blinking("sleeping"); }},
                          at_most(2)};

ratio counting_against_sleeping(const std::string& level, const std::string& where) {
    const auto on_the_f4 = [&level](const std::string& kind) {
        const std::string name = kind + '_' + level;
        return workload{"delay/" + name,
                        [name] { return second_of_blinking(name, "stm32f407vg"); }};
    };
    return {"STM32 at -" + level + ": counting in " + where + " / with wfi", on_the_f4("counting"),
            on_the_f4("sleeping"), at_most(2)};
}

const ratio counting_in_memory = counting_against_sleeping("O0", "memory");
const ratio counting_in_a_register = counting_against_sleeping("O2", "a register");

} // namespace
} // namespace bench
