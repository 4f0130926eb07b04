#pragma once

#include "tm16sim/cortex_m/system_control.hpp"
#include "tm16sim/unicorn/unicorn_cpu.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace tm16sim::cortex_m {

/// A Cortex-M0, M3 or M4 on Unicorn. It runs ahead of the kernel, but never past the kernel's next
/// event, so no result depends on the quantum.
///
/// A fault stops the CPU, so the firmware's fault handlers never run. The MPU and late arrival are
/// left out, and an interrupt waits for the end of an IT block or of a multiple load or store.
class cpu : public unicorn_cpu {
public:
    struct settings {
        core_kind core;
        std::vector<std::uint32_t>
            memories;        ///< Their addresses, ascending. RAM is from 256 MiB on.
        std::uint32_t flash; ///< The one of them that has wait states.
        std::uint32_t flash_size;
        std::uint32_t vector_table; ///< After a reset.
        tm16xx::picoseconds quantum;
        std::uint32_t systick_calibration = 0; ///< What SYST_CALIB reads.
    };

    /// Called before the first instruction, and when the firmware asks for a reset.
    std::function<void()> on_reset;
    /// Called before each access outside the memories. It may spend cycles.
    std::function<void(tlm::tlm_command, std::uint32_t address)> on_access;
    /// A store to flash, which changes only what this function changes. False makes it a fault.
    std::function<bool(std::uint32_t address, unsigned size, std::uint64_t value)> on_flash_store;
    std::function<void()> on_deep_sleep;

    cycle_clock clock;
    nvic exceptions{clock};
    system_control control; ///< For the platform to map.

    cpu(const sc_core::sc_module_name& name, settings chosen);

    void set_fetch_timing(const fetch_timing& flash);
    /// Ends a WFE.
    void send_event();

    /// Waits until the kernel is at the clock's time. Call it before acting on the outside.
    void meet_kernel() { meet_kernel_at(clock.time()); }
    /// The same, if an input may have changed meanwhile. Gives how far the clock is still ahead.
    sc_core::sc_time catch_up();

    /// The last instruction outside any handler, unless a handler has never returned.
    std::uint32_t dwelling_pc() const;
    /// Whether the current instruction jumps to itself, in a handler or with interrupts off.
    bool is_stuck() const override;
    /// Returns how often the firmware has reset the MCU. A debugger's resets do not count.
    std::uint64_t resets_requested() const { return resets_requested_; }

    const debug::code_path* path_of_cause() override;
    void wait_for_kernel() override;
    void wake() override { clock.nudge(); }
    const debug::register_layout& layout() const override;
    std::uint32_t stack_pointer() const override { return engine_.read(UC_ARM_REG_SP); }

private:
    /// A place within an IT block.
    struct block_place {
        std::uint32_t pc;
        std::uint32_t start;
        std::uint32_t size;
    };

    void meet_kernel_at(tm16xx::picoseconds time);
    std::vector<memory_map_entry> memory_map() const;
    void prepare() override;
    void execute() override;
    void add_hooks();
    template <bool Debugged>
    static void on_instruction(uc_engine*, std::uint64_t pc, std::uint32_t size, void* self);
    template <bool Debugged>
    void before_instruction(std::uint32_t pc, std::uint32_t size);
    void skip_to(std::uint32_t pc);
    bool look_up(std::uint32_t pc);
    void stop_at(std::uint32_t pc);
    /// Valid until the next call.
    const instruction_cost& cost_at(std::uint32_t pc);
    instruction_cost decode(std::uint32_t pc) const;
    instruction describe(std::uint32_t pc);
    static instruction_set thumb(cpu& core);
    void take_side_effect(side_effect effect);
    unsigned halfword(std::uint32_t address) const { return engine_.halfword(address); }
    bool is_in_if_then(std::uint32_t pc) const { return pc - if_then_start_ < if_then_size_; }
    bool must_stop(std::uint32_t pc);
    void resume_after(uc_err error);

    std::uint32_t access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                         std::uint32_t value) override;
    void store_to_rom(std::uint32_t address, unsigned size, std::uint64_t value) override;
    void forget_decoded() override;

    // In cpu_faults.cpp.
    bool must_align(const reach& changes, unsigned first, unsigned second) const;
    bool traps_division(unsigned first) const;
    bool lacks_instruction(std::uint32_t pc) const;
    bool may_fault(std::uint32_t pc) const;
    void check_instruction();
    void check_privilege(tlm::tlm_command command, std::uint32_t address);
    bool is_privileged() const;
    void take_trap(std::uint32_t trap);
    void report_error(uc_err error);

    // In cpu_debug.cpp.
    std::uint32_t position() const override { return is_between_ ? next_pc_ : pc_; }
    void restart_at(std::uint32_t pc) override;
    std::uint64_t read_core_register(int id) override;
    void write_core_register(int id, std::uint64_t value) override;

    // In cpu_exceptions.cpp.
    void reset() override;
    void jump(std::uint32_t target);
    int masked_priority(bool with_primask) const;
    std::optional<unsigned> preempting(bool with_primask = true) const;
    void call_supervisor();
    void enter(unsigned number, bool chained = false);
    bool is_valid_return(std::uint32_t exc_return) const;
    void leave(std::uint32_t exc_return);
    void clear_exclusive();
    void switch_mode(std::uint32_t xpsr, std::uint32_t control_bits);
    std::uint8_t* stack_frame(std::uint32_t address, std::uint32_t size);
    void sleep(bool until_event);

    settings settings_;
    fetch_timing flash_timing_;
    code_cache<instruction_cost, 16'384> costs_;

    /// A page that holds CLREX and WFI, at an executable address where no part has memory.
    static constexpr std::uint32_t own_code_address = 0x3FFF'F000;
    std::array<std::uint8_t, 4096> own_code_{0xBF, 0xF3, 0x2F, 0x8F, 0x30, 0xBF};
    bool may_hold_exclusive_ = false; ///< Whether an LDREX has run since the last exception.

    std::uint32_t next_pc_ = 0; ///< Unless there is a branch.
    cost branch_cost_;          ///< Of the last instruction.
    std::uint32_t if_then_start_ = 0;
    std::uint32_t if_then_size_ = 0;

    std::optional<std::uint32_t> trap_; ///< What Unicorn stopped for.
    bool stopped_ = false;              ///< Between two instructions, by this class.
    std::uint32_t thread_pc_ = 0;
    tm16xx::picoseconds left_thread_{};
    std::uint64_t resets_requested_ = 0;

    bool is_between_ = false; ///< The core waits after the instruction at `pc_` has finished.
    std::optional<block_place> left_block_; ///< Where a debugger last took the core out of one.
    mutable debug::register_layout layout_;
};

} // namespace tm16sim::cortex_m
