// This file lists the core's memory-mapped registers, and says which of their bits are modelled. It
// follows ARM's Architecture Reference Manuals for ARMv6-M and ARMv7-M.

#include "tm16sim/cortex_m/core_registers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>

namespace tm16sim::cortex_m {
namespace {

constexpr std::uint32_t all_bits = ~0U;

/// Register bits that control a feature which the real core has and the model lacks.
struct missing_feature {
    std::uint32_t bits;
    std::string_view name;
    /// If true, the user gets a note when the firmware clears the bits, and not when it sets them.
    /// The model always behaves as if such bits were set.
    bool when_cleared = false;
};

/// Describes one register, or an array of registers. Any bit that is not listed in `missing` is
/// modelled, is reserved, or has no effect that firmware can see.
struct register_row {
    std::uint32_t offset;
    std::uint32_t size;
    std::string_view name;
    core_kind since; ///< The smallest core that has the register. Larger cores have it too.
    /// The bits that are simply stored, and so read back as they were written. The mask is 0 for a
    /// register whose state is kept elsewhere, such as SysTick's.
    std::uint32_t kept;
    std::vector<missing_feature> missing{};
};

const std::vector<register_row>& register_rows() {
    constexpr core_kind m0 = core_kind::m0;
    constexpr core_kind m3 = core_kind::m3;
    constexpr core_kind m4 = core_kind::m4;
    static const std::vector<register_row> rows{
        {itm_stimulus, 0x80, "ITM_STIM", m3, 0},
        {itm_ter, 4, "ITM_TER", m3, all_bits},
        {0x0E40, 4, "ITM_TPR", m3, 0xF, {{0xF, "PRIVMASK"}}},
        {itm_tcr, 4, "ITM_TCR", m3, 0x7F'0F1F},
        {0x0FB0, 4, "ITM_LAR", m3, 0},
        {dwt_ctrl, 4, "DWT_CTRL", m3, 0x7F'1FFF, {{0x3E'0000, "CPIEVTENA to FOLDEVTENA"}}},
        {dwt_cyccnt, 4, "DWT_CYCCNT", m3, all_bits},
        {0x1008, 0x14, "the DWT's profiling counters", m3, 0xFF},
        {0x1020, 0x40, "the DWT's comparators", m3, all_bits, {{all_bits, "a bit"}}},
        {0x1FB0, 4, "DWT_LAR", m3, 0},
        {0x2000, 4, "FP_CTRL", m3, 1, {{1, "ENABLE"}}},
        {0x2004, 0x24, "FP_COMP", m3, all_bits},
        {0xE008, 4, "ACTLR", m3, 0x307, {{5, "DISMCYCINT or DISFOLD"}, {2, "DISDEFWBUF"}}},
        {syst_csr, 0x10, "SysTick", m0, 0},
        {nvic_iser, 0x3F0, "the NVIC", m0, 0},
        {cpuid, 8, "SCB_ICSR", m0, 0},
        {vtor, 4, "SCB_VTOR", m3, 0},
        {aircr, 4, "SCB_AIRCR", m0, 0, {{1, "VECTRESET"}, {2, "VECTCLRACTIVE"}}},
        {scr, 4, "SCB_SCR", m0, 0x16},
        {ccr, 4, "SCB_CCR", m3, 0x31B, {{0x100, "BFHFNMIGN"}}},
        {shpr, 12, "SCB_SHPR", m0, 0},
        {shcsr, 4, "SCB_SHCSR", m3, 0x7'0000, {{0xF000, "a PENDED bit"}}},
        // The fault status registers always read as zero, because a fault ends the run.
        {0xED28, 0x18, "the fault status registers", m3, 0},
        {cpacr, 4, "SCB_CPACR", m4, 0xF0'0000},
        {0xED94, 4, "MPU_CTRL", m3, 7, {{1, "ENABLE"}}},
        {0xED98, 0x24, "the MPU's region registers", m3, all_bits},
        {0xEDF0, 12, "DHCSR", m3, 0},
        {demcr, 4, "DEMCR", m3, 0x10F'07F1, {{0xF'0000, "MON_EN, MON_PEND or MON_STEP"}}},
        {stir, 4, "STIR", m3, 0},
        {fpccr, 4, "FPU_FPCCR", m4, 0xC000'0000, {{0x8000'0000, "ASPEN", true}}},
        {0xEF38, 4, "FPU_FPCAR", m4, ~7U},
        {0xEF3C, 4, "FPU_FPDSCR", m4, 0x7C0'0000, {{0x7C0'0000, "AHP, DN, FZ or RMode"}}},
        // These units affect only what a debug probe sees, so storing their values is enough.
        {0x4'0000, 0x3000, "the TPIU, the ETM and DBGMCU", m3, all_bits},
    };
    return rows;
}

} // namespace

write_rule rule_for_write(core_kind core, std::uint32_t offset, std::uint32_t mask,
                          std::uint32_t value) {
    const std::vector<register_row>& rows = register_rows();
    const auto row = std::find_if(rows.begin(), rows.end(), [offset](const register_row& each) {
        return offset - each.offset < each.size;
    });
    write_rule rule;
    if (row == rows.end() || core < row->since) {
        const bool is_reset_value = value == 0 || (offset == ccr && (value & ~0x208U) == 0);
        if (!is_reset_value) {
            rule.notes.push_back(fmt::format(
                "A write to {} at {{}} was ignored: this core has no such register.",
                row == rows.end() ? fmt::format("{:#010x}", 0xE000'0000 + offset) : row->name));
        }
        return rule;
    }
    rule.kept = row->kept & mask;
    for (const auto& [bits, name, when_cleared] : row->missing) {
        if (((when_cleared ? ~value : value) & mask & bits) != 0) {
            rule.notes.push_back(
                fmt::format("The firmware {} {} in {} at {{}}. That setting is not modelled.",
                            when_cleared ? "clears" : "sets", name, row->name));
        }
    }
    return rule;
}

} // namespace tm16sim::cortex_m
