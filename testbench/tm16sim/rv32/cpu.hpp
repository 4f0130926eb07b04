#pragma once

#include "tm16sim/unicorn/unicorn_cpu.hpp"

namespace tm16sim::rv32 {

/// An RV32IMAC hart in machine mode, on Unicorn. An instruction takes one clock, plus the delay of
/// its bus access. The memory at the entry point must grant DMI.
class cpu : public unicorn_cpu {
public:
    /// Either line ends a wfi, and is taken as an interrupt if mstatus and mie allow it.
    sc_core::sc_in<bool> timer_irq{"timer_irq"};
    sc_core::sc_in<bool> external_irq{"external_irq"};

    cpu(const sc_core::sc_module_name& name, std::uint32_t entry, std::uint32_t clock_hz,
        tm16xx::picoseconds quantum);

private:
    void execute() override;
    void add_hooks();
    void before_instruction(std::uint32_t pc);
    std::uint32_t fetch() const;

    // What Unicorn leaves out, in cpu_system.cpp.
    std::optional<std::uint32_t> own_csr(std::uint32_t number) const;
    void system_instruction(std::uint32_t instruction);
    std::uint32_t pending_interrupts() const;
    bool take_interrupt();
    void wait_for_interrupt();

    sc_core::sc_time period_;
    std::uint64_t instructions_ = 0;
    std::uint32_t enabled_interrupts_ = 0; ///< mie, or 0 while mstatus masks them all.
    bool csrs_changed_ = false;
};

} // namespace tm16sim::rv32
