// These benchmarks compare the RV32 SoC with Unicorn alone, and with the same SoC without the chip.

#include "tests/benchmarks/bare_engine.hpp"
#include "tm16sim/rv32/soc.hpp"

#include <tm16xx/peripheral.hpp>

#include <tlm_utils/simple_target_socket.h>

namespace bench {
namespace {

class idle_target : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<idle_target> socket{"socket"};

    explicit idle_target(const sc_core::sc_module_name& name) : sc_module{name} {
        socket.register_b_transport(this, &idle_target::accept);
    }

private:
    void accept(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    }
};

constexpr auto rv32 = tm16sim::architecture::rv32;

seconds second_of_refreshes(tlm::tlm_target_socket<>& target) {
    constexpr double simulated = 3;
    tm16sim::rv32::soc soc{"soc", firmware("refresher", rv32)};
    soc.map_panel(target);
    sc_core::sc_start(100, sc_core::SC_MS);
    return cpu_time([] { sc_core::sc_start(simulated, sc_core::SC_SEC); }) / simulated;
}

seconds soc_with_panel() {
    tm16xx::peripheral<32> panel{"panel", tm16xx::chips::tm1628};
    const seconds cost = second_of_refreshes(panel.socket);
    require(panel.save().ram.bytes[6] == 0x66, "the firmware writes its digits");
    return cost;
}

seconds soc_alone() {
    idle_target nothing{"nothing"};
    return second_of_refreshes(nothing.socket);
}

seconds crc_on_rv32(const std::string& name) {
    const tm16sim::rv32::soc soc{"soc", firmware(name, rv32)};
    return cpu_time([] { sc_core::sc_start(); });
}

seconds crc_on_bare_rv32(const std::string& name) {
    return crc_on_bare_engine(firmware(name, rv32),
                              {UC_ARCH_RISCV, UC_MODE_RISCV32, UC_CPU_RISCV32_SIFIVE_E31},
                              UC_RISCV_REG_SP, {0x8000'0000});
}

const ratio busy_soc{"RV32 firmware: with the chip / with an empty target",
                     {"rv32/panel", soc_with_panel},
                     {"rv32/alone", soc_alone},
                     at_most(1.1)};
const ratio rv32_speed{"CRC: the RV32 / Unicorn alone",
                       {"crc/rv32", [] { return crc_on_rv32("crc_rv32"); }},
                       {"crc/rv32_engine", [] { return crc_on_bare_rv32("crc_rv32"); }},
                       at_most(3)};
const ratio rv32_store_speed{
    "CRC with a store: the RV32 / Unicorn alone",
    {"store/rv32", [] { return crc_on_rv32("storing_crc_rv32"); }},
    {"store/rv32_engine", [] { return crc_on_bare_rv32("storing_crc_rv32"); }},
    at_most(3)};

} // namespace
} // namespace bench
