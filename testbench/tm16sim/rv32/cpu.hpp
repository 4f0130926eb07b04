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
    void attend_to_instruction();
    bool look_up();
    void keep_time();
    std::uint32_t fetch(std::uint32_t pc) const;
    static instruction_set rv32imc(const cpu& hart);

    std::uint32_t access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                         std::uint32_t value) override;

    // What Unicorn leaves out, in cpu_system.cpp.
    std::optional<std::uint32_t> own_csr(std::uint32_t number) const;
    void system_instruction(std::uint32_t instruction);
    std::uint32_t pending_interrupts() const;
    bool take_interrupt();
    void wait_for_interrupt();

    engine::region ram_{};
    sc_core::sc_time period_;
    std::uint64_t instructions_ = 0;
    std::uint64_t timed_ = 0;              ///< Those of them that `keeper_` knows of.
    std::uint64_t deadline_ = 0;           ///< Up to this instruction, nothing outside can matter.
    std::uint32_t enabled_interrupts_ = 0; ///< mie, or 0 while mstatus masks them all.
    bool csrs_changed_ = false;
};

} // namespace tm16sim::rv32
