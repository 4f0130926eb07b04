#pragma once

#include "tm16sim/unicorn/unicorn_cpu.hpp"

#include <cstdint>
#include <functional>
#include <optional>

namespace tm16sim::rv32 {

/// An RV32IMAC hart (a RISC-V core) that runs in machine mode on the Unicorn emulator. An
/// instruction takes one clock cycle, plus the delay of its bus access. The memory that holds the
/// entry point must grant DMI.
class cpu : public unicorn_cpu {
public:
    /// The two interrupt inputs. Either input wakes the hart from `wfi`, and causes an interrupt if
    /// mstatus and mie enable it.
    sc_core::sc_in<bool> timer_irq{"timer_irq"};
    sc_core::sc_in<bool> external_irq{"external_irq"};

    /// Called before each access outside the RAM, with the time at which it begins.
    std::function<void(tlm::tlm_command, std::uint32_t address, const sc_core::sc_time&)> on_access;
    /// Called when a debugger resets the hart. The platform has to put the program back into RAM.
    std::function<void()> on_reset = [] {};
    /// Called when a debugger has loaded a new program, which every later reset must start.
    std::function<void(const firmware_image&)> on_install = [](const firmware_image&) {};

    cpu(const sc_core::sc_module_name& name, std::uint32_t entry, std::uint32_t clock_hz,
        tm16xx::picoseconds quantum);

    bool is_stuck() const override;
    void wait_for_kernel() override;
    const debug::register_layout& layout() const override;
    std::uint32_t stack_pointer() const override { return engine_.read(UC_RISCV_REG_SP); }
    void install(const firmware_image& program) override;

    /// Writes a word to the bus at the hart's local time, as a store instruction does.
    void write_word(std::uint32_t address, std::uint32_t value) {
        access(tlm::TLM_WRITE_COMMAND, address, 4, value);
    }

private:
    void prepare() override;
    void execute() override;
    void add_hooks();
    void before_instruction(std::uint32_t pc);
    void before_special_instruction();
    bool check_for_events();
    void update_local_time();
    std::uint32_t fetch(std::uint32_t pc) const;
    static instruction_set rv32imc(const cpu& hart);

    std::uint32_t access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                         std::uint32_t value) override;

    // The counters and interrupts, which Unicorn does not model. They are in cpu_system.cpp.
    std::optional<std::uint32_t> emulated_csr(std::uint32_t number) const;
    void system_instruction(std::uint32_t instruction);
    std::uint32_t pending_interrupts() const;
    bool take_interrupt();
    void wait_for_interrupt();

    // The debugger support, which is in cpu_debug.cpp.
    void restart_at(std::uint32_t pc) override;
    void reset() override;
    void write_core_register(int id, std::uint64_t value) override;
    bool lines_are_held() const { return held_at_ && *held_at_ == keeper_.get_current_time(); }

    std::uint32_t entry_;
    engine::region ram_{};
    sc_core::sc_time period_;
    std::uint64_t instructions_ = 0;
    /// The number of instructions whose duration has been added to the local time.
    std::uint64_t timed_instructions_ = 0;
    /// Until `instructions_` reaches this value, nothing outside the hart can affect it.
    std::uint64_t deadline_ = 0;
    /// The value of mie, or 0 while mstatus disables all interrupts.
    std::uint32_t enabled_interrupts_ = 0;
    bool csrs_changed_ = false;
    /// The time at which a debugger last halted the hart.
    std::optional<sc_core::sc_time> held_at_;
    std::uint32_t held_lines_ = 0; ///< The interrupts that were pending at the time `held_at_`.
};

} // namespace tm16sim::rv32
