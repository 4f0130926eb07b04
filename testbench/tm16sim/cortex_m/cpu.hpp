#pragma once

#include "tm16sim/cortex_m/system_control.hpp"
#include "tm16sim/unicorn/unicorn_cpu.hpp"

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace tm16sim::cortex_m {

/// A Cortex-M0, M3 or M4 core. The Unicorn emulator executes the instructions, and this class adds
/// cycle counting, exceptions and faults.
///
/// The CPU runs ahead of the SystemC kernel's time, but never past the kernel's next event. The
/// simulation therefore gives the same results with any quantum.
///
/// A fault stops the CPU, so the firmware's fault handlers never run. The model has no MPU, and no
/// optimisation for late-arriving interrupts. Interrupts wait for the end of an IT (If-Then) block,
/// and for the end of an instruction that loads or stores several registers.
class cpu : public unicorn_cpu {
public:
    struct settings {
        core_kind core;
        /// The base addresses of the memories, in ascending order. Any memory at 0x10000000 or
        /// above is RAM.
        std::vector<std::uint32_t> memories;
        std::uint32_t vector_table; ///< The address of the vector table after a reset.
        tm16xx::picoseconds quantum;
        std::uint32_t systick_calibration = 0; ///< The value of the SYST_CALIB register.
    };

    /// Called at each reset: before the first instruction, and whenever a reset is requested.
    std::function<void()> on_reset;
    /// Called before each access to an address that is not memory. The callback may add cycles to
    /// `clock`.
    std::function<void(tlm::tlm_command, std::uint32_t address)> on_access;
    /// Called for each store to flash. The CPU does not change the flash itself, so the callback
    /// must do that. If the callback returns false, the store is a fault.
    std::function<bool(std::uint32_t address, unsigned size, std::uint64_t value)> on_flash_store;
    /// Called when the core goes to sleep while SLEEPDEEP is set.
    std::function<void()> on_deep_sleep;

    cycle_clock clock;
    nvic exceptions{clock};
    system_control control; ///< The core's registers, which the platform must map on its bus.

    cpu(const sc_core::sc_module_name& name, settings chosen);

    /// Sets the wait states, prefetch and caches that apply to fetches from flash.
    void set_fetch_timing(const fetch_timing& flash);
    /// Sets the core's event register, which wakes the core from WFE.
    void send_event();

    /// Waits until the kernel has reached the CPU's local time. Call this before doing anything
    /// that is visible outside the MCU.
    void sync_with_kernel() { sync_with_kernel_at(clock.time()); }
    /// Calls sync_with_kernel() if the CPU has reached the time of the kernel's next event, which
    /// could change an input, or has used up the quantum. Returns how far the CPU is then still
    /// ahead of the kernel.
    sc_core::sc_time sync_if_needed();

    /// Returns the code address that best tells a user what the firmware is doing. In a handler,
    /// that is normally the last instruction that ran in thread mode. The current instruction is
    /// returned instead if the handler is stuck (see is_stuck()), or if the core left thread mode
    /// at least 10 ms ago. In thread mode, it is always the current instruction.
    std::uint32_t pc_to_report() const;
    /// Returns true if the current instruction jumps to itself, either in a handler or with
    /// interrupts disabled.
    bool is_stuck() const override;
    /// Returns how many times the firmware has reset the MCU. A debugger's resets do not count.
    std::uint64_t resets_requested() const { return resets_requested_; }

    const debug::code_path* path_of_cause() override;
    void wait_for_kernel() override;
    void wake() override { clock.request_attention(); }
    const debug::register_layout& layout() const override;
    std::uint32_t stack_pointer() const override { return engine_.read(UC_ARM_REG_SP); }

private:
    /// A position inside an IT block, together with the block's start address and size in bytes.
    struct block_place {
        std::uint32_t pc;
        std::uint32_t start;
        std::uint32_t size;
    };

    void sync_with_kernel_at(tm16xx::picoseconds time);
    std::vector<memory_map_entry> memory_map() const;
    void prepare() override;
    void execute() override;
    void add_hooks();
    template <bool Debugged>
    static void on_instruction(uc_engine*, std::uint64_t pc, std::uint32_t size, void* self);
    template <bool Debugged>
    void before_instruction(std::uint32_t pc, std::uint32_t size);
    void skip_to(std::uint32_t pc);
    /// Does the work that only some instructions need: it runs the clock's alarms, and checks for
    /// interrupts, the debugger and loops that can be skipped. Returns true if the instruction at
    /// `pc` must not run now.
    bool take_slow_path(std::uint32_t pc);
    void stop_at(std::uint32_t pc);
    /// Returns the cycle cost of the instruction at `pc`. The reference is valid until the next
    /// call.
    const instruction_cost& cost_at(std::uint32_t pc);
    instruction_cost decode(std::uint32_t pc) const;
    instruction describe(std::uint32_t pc);
    static instruction_set thumb(cpu& core);
    void take_side_effect(side_effect effect);
    unsigned halfword(std::uint32_t address) const { return engine_.halfword(address); }
    bool is_in_if_then(std::uint32_t pc) const { return pc - if_then_start_ < if_then_size_; }
    /// Runs the clock's alarms that are due. Returns true if Unicorn must stop for a reset or an
    /// exception.
    bool must_stop(std::uint32_t pc);
    /// Works out why Unicorn has stopped, and handles that cause.
    void resume_after(uc_err error);

    std::uint32_t access(tlm::tlm_command command, std::uint32_t address, unsigned size,
                         std::uint32_t value) override;
    void store_to_rom(std::uint32_t address, unsigned size, std::uint64_t value) override;
    void forget_decoded() override;

    // These functions are defined in cpu_faults.cpp.
    bool must_align(const reach& changes, unsigned first, unsigned second) const;
    bool traps_division(unsigned first) const;
    bool lacks_instruction(std::uint32_t pc) const;
    bool may_fault(std::uint32_t pc) const;
    void check_instruction();
    void check_privilege(tlm::tlm_command command, std::uint32_t address);
    bool is_privileged() const;
    void take_trap(std::uint32_t trap);
    void report_error(uc_err error);

    // These functions are defined in cpu_debug.cpp.
    std::uint32_t position() const override { return is_between_instructions_ ? next_pc_ : pc_; }
    void restart_at(std::uint32_t pc) override;
    std::uint64_t read_core_register(int id) override;
    void write_core_register(int id, std::uint64_t value) override;

    // These functions are defined in cpu_exceptions.cpp.
    void reset() override;
    void jump(std::uint32_t target);
    /// Returns the current execution priority, including the effect of FAULTMASK and BASEPRI.
    /// PRIMASK counts only if `with_primask` is true.
    int masked_priority(bool with_primask) const;
    /// Returns the pending exception that is urgent enough to preempt the running code, if any.
    std::optional<unsigned> preempting(bool with_primask = true) const;
    void call_supervisor();
    void enter_exception(unsigned number, bool chained = false);
    bool is_valid_return(std::uint32_t exc_return) const;
    void return_from_exception(std::uint32_t exc_return);
    void clear_exclusive();
    void switch_mode(std::uint32_t xpsr, std::uint32_t control_bits);
    std::uint8_t* stack_frame(std::uint32_t address, std::uint32_t size);
    void sleep(bool until_event);

    settings settings_;
    fetch_timing flash_timing_;
    code_cache<instruction_cost, 16'384> costs_;

    /// The address of a page of our own code, which holds a CLREX and a WFI for clear_exclusive().
    /// The architecture allows code at this address, and no STM32 has memory there.
    static constexpr std::uint32_t helper_code_address = 0x3FFF'F000;
    std::array<std::uint8_t, 4096> helper_code_{0xBF, 0xF3, 0x2F, 0x8F, 0x30, 0xBF};
    bool may_hold_exclusive_ = false; ///< Whether an LDREX has run since the last exception.

    /// The address of the next instruction, unless a branch is taken.
    std::uint32_t next_pc_ = 0;
    cost branch_cost_; ///< The extra cycles that the last instruction takes if it branches.
    std::uint32_t if_then_start_ = 0;
    std::uint32_t if_then_size_ = 0;

    /// The exception that made Unicorn stop, as numbered by QEMU, on which Unicorn is built.
    std::optional<std::uint32_t> trap_;
    bool stopped_ = false; ///< Whether this class has stopped Unicorn between two instructions.
    /// The last instruction that ran in thread mode before the current exception.
    std::uint32_t thread_pc_ = 0;
    tm16xx::picoseconds left_thread_mode_at_{};
    std::uint64_t resets_requested_ = 0;

    /// Whether the instruction at `pc_` has finished and the next one has not yet begun.
    bool is_between_instructions_ = false;
    /// The position inside an IT block at which a debugger last redirected the core to other code.
    std::optional<block_place> left_block_;
    mutable debug::register_layout layout_;
};

} // namespace tm16sim::cortex_m
