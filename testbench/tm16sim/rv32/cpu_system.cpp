// The counters and interrupts of the RISC-V core. They are modelled here because Unicorn's counters
// read the clock of the computer that it runs on, and Unicorn delivers no interrupts.

#include "tm16sim/rv32/cpu.hpp"

#include <fmt/format.h>

namespace tm16sim::rv32 {
namespace {

enum csr : std::uint32_t {
    csr_mip = 0x344,
    csr_mcycle = 0xB00,
    csr_minstret = 0xB02,
    csr_cycle = 0xC00,
    csr_time = 0xC01,
    csr_instret = 0xC02,
    csr_high_half = 0x080, // Adding this to a counter's number selects its upper 32 bits.
};

// Each interrupt number is both a value of mcause and a bit position in mie and mip.
constexpr std::uint32_t timer_interrupt = 7;
constexpr std::uint32_t external_interrupt = 11;

constexpr std::uint32_t mcause_is_interrupt = 1U << 31U;
constexpr std::uint32_t mstatus_mie = 1U << 3U;
constexpr std::uint32_t mstatus_mpie = 1U << 7U;
constexpr std::uint32_t mstatus_mpp_machine = 3U << 11U;
constexpr std::uint32_t mtvec_mode = 3;
constexpr std::uint32_t mret = 0x3020'0073;

} // namespace

/// Returns the value of a CSR that this file models, or nothing for a CSR that Unicorn handles.
std::optional<std::uint32_t> cpu::emulated_csr(std::uint32_t number) const {
    if (number == csr_mip) {
        return pending_interrupts();
    }
    const auto half = [number](std::uint64_t count) {
        return static_cast<std::uint32_t>((number & csr_high_half) != 0 ? count >> 32U : count);
    };
    const std::uint64_t time = keeper_.get_current_time().value();
    switch (number & ~csr_high_half) {
    case csr_cycle:
    case csr_mcycle:
        return half(time / period_.value());
    case csr_instret:
    case csr_minstret:
        return half(instructions_);
    case csr_time:
        return half(time / sc_core::sc_time{1, sc_core::SC_US}.value());
    default:
        return std::nullopt;
    }
}

void cpu::system_instruction(std::uint32_t instruction) {
    const bool accesses_csr = (instruction >> 12U & 3U) != 0;
    const std::uint32_t number = instruction >> 20U;
    if (accesses_csr && number == csr_mip) {
        keeper_.catch_up();
    }
    // Writing a read-only CSR is illegal. The `unimp` instruction is encoded as such a write.
    const bool writes = (instruction >> 12U & 3U) == 1 || (instruction >> 15U & 31U) != 0;
    if (accesses_csr && writes && number >> 10U == 3) {
        fault(fmt::format("illegal instruction {:#06x}", instruction));
        return;
    }
    // On a hart without user mode, the MPP field of mstatus is hard-wired to machine mode.
    if (instruction == mret) {
        walker_.leave_handler();
        engine_.write(UC_RISCV_REG_MSTATUS,
                      engine_.read(UC_RISCV_REG_MSTATUS) | mstatus_mpp_machine);
    }
    const auto value = accesses_csr ? emulated_csr(number) : std::nullopt;
    if (!value) {
        csrs_changed_ = true;
        return;
    }
    if (const auto destination = static_cast<int>(instruction >> 7U & 31U); destination != 0) {
        engine_.write(UC_RISCV_REG_X0 + destination, *value);
    }
    engine_.write(UC_RISCV_REG_PC, pc_ + 4);
}

std::uint32_t cpu::pending_interrupts() const {
    if (lines_are_held()) {
        return held_lines_;
    }
    return (timer_irq.read() ? 1U << timer_interrupt : 0) |
           (external_irq.read() ? 1U << external_interrupt : 0);
}

bool cpu::take_interrupt() {
    if (csrs_changed_) {
        csrs_changed_ = false;
        const bool enabled = (engine_.read(UC_RISCV_REG_MSTATUS) & mstatus_mie) != 0;
        enabled_interrupts_ = enabled ? engine_.read(UC_RISCV_REG_MIE) : 0;
    }
    if (enabled_interrupts_ == 0) {
        return false;
    }
    // The hart never runs past the kernel's next event, so that an interrupt arrives at the same
    // instruction whatever the quantum is.
    if (keeper_.get_local_time() >= sc_core::sc_time_to_pending_activity()) {
        keeper_.catch_up();
    }
    const std::uint32_t due = pending_interrupts() & enabled_interrupts_;
    if (due == 0) {
        return false;
    }

    const std::uint32_t cause =
        (due >> external_interrupt & 1U) != 0 ? external_interrupt : timer_interrupt;
    const std::uint32_t status = engine_.read(UC_RISCV_REG_MSTATUS);
    const std::uint32_t vector = engine_.read(UC_RISCV_REG_MTVEC);
    const std::uint32_t entry = (vector & mtvec_mode) != 0 ? 4 * cause : 0;
    note_interrupt(pc_);
    engine_.write(UC_RISCV_REG_MEPC, pc_);
    engine_.write(UC_RISCV_REG_MCAUSE, mcause_is_interrupt | cause);
    engine_.write(UC_RISCV_REG_MSTATUS,
                  (status & ~mstatus_mie) | mstatus_mpie | mstatus_mpp_machine);
    engine_.write(UC_RISCV_REG_PC, (vector & ~mtvec_mode) + entry);
    enabled_interrupts_ = 0;
    return true;
}

void cpu::wait_for_interrupt() {
    keeper_.catch_up();
    for (;;) {
        pause_if_idle();
        held_at_.reset();
        if (halted() || pending_interrupts() != 0) {
            return;
        }
        wait(timer_irq.posedge_event() | external_irq.posedge_event() | woken_);
        keeper_.reset();
    }
}

} // namespace tm16sim::rv32
