#pragma once

#include "tm16sim/cortex_m/instruction_cost.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace tm16sim::cortex_m {

/// The offsets of the core's memory-mapped registers from the address 0xE0000000.
enum core_register : std::uint32_t {
    itm_stimulus = 0x0000,
    itm_ter = 0x0E00,
    itm_tcr = 0x0E80,
    dwt_ctrl = 0x1000,
    dwt_cyccnt = 0x1004,
    ictr = 0xE004,
    syst_csr = 0xE010,
    syst_rvr = 0xE014,
    syst_cvr = 0xE018,
    syst_calib = 0xE01C,
    nvic_iser = 0xE100,
    nvic_icer = 0xE180,
    nvic_ispr = 0xE200,
    nvic_icpr = 0xE280,
    nvic_iabr = 0xE300,
    nvic_ipr = 0xE400,
    cpuid = 0xED00,
    icsr = 0xED04,
    vtor = 0xED08,
    aircr = 0xED0C,
    scr = 0xED10,
    ccr = 0xED14,
    shpr = 0xED18,
    shcsr = 0xED24,
    cpacr = 0xED88,
    demcr = 0xEDFC,
    stir = 0xEF00,
    fpccr = 0xEF34,
    mvfr0 = 0xEF40,
    mvfr1 = 0xEF44,
};

/// Says what the model does with a write to a core register.
struct write_rule {
    std::uint32_t kept = 0; ///< The bits that read back as they were written.
    /// The notes for the user: one for each feature that the write asks for and the model lacks.
    std::vector<std::string> notes;
};

/// Returns how to handle a write of `value` to the core register at `offset`. `mask` selects the
/// bytes that are written. The caller must replace "{}" in each note with the place in the
/// firmware's code that made the write.
write_rule rule_for_write(core_kind core, std::uint32_t offset, std::uint32_t mask,
                          std::uint32_t value);

} // namespace tm16sim::cortex_m
