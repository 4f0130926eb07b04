// One simulated second of the RV32 SoC, with a peripheral and with a target that does nothing.

#include "tests/benchmarks/bench.hpp"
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

seconds run_soc(const std::string& firmware, double simulated, tlm::tlm_target_socket<>& target) {
    const std::string file = TM16XX_BINARY_DIR "/benchmarks/" + firmware + ".elf";
    tm16sim::rv32::soc soc{"soc", load_firmware(file, tm16sim::architecture::rv32)};
    soc.map_panel(target);
    sc_core::sc_start(100, sc_core::SC_MS);
    return cpu_time([&] { sc_core::sc_start(simulated, sc_core::SC_SEC); }) / simulated;
}

ratio soc_ratio(const std::string& title, const std::string& firmware, double simulated) {
    const auto with_panel = [=] {
        tm16xx::peripheral<32> panel{"panel", tm16xx::chips::tm1628};
        const seconds cost = run_soc(firmware, simulated, panel.socket);
        require(panel.save().ram.bytes[6] == 0x66, "the firmware writes its digits");
        return cost;
    };
    const auto without = [=] {
        idle_target nothing{"nothing"};
        return run_soc(firmware, simulated, nothing.socket);
    };
    return {title,
            {"rv32/" + firmware, with_panel},
            {"rv32/" + firmware + "_alone", without},
            at_most(1.1)};
}

const ratio busy_soc = soc_ratio("RV32 at work: peripheral / do-nothing target", "busy", 3);
const ratio sleepy_soc = soc_ratio("RV32 asleep: peripheral / do-nothing target", "sleepy", 200);

} // namespace
} // namespace bench
