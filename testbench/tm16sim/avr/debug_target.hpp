#pragma once

#include "tm16sim/avr/call_tracker.hpp"
#include "tm16sim/avr/core.hpp"
#include "tm16sim/debug/target.hpp"

#include <systemc>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace tm16sim::avr {

/// Implements debug::target for the AVR, to provide call stacks and GDB support. Addresses follow
/// avr-gcc's convention: flash begins at 0, the data space at 0x800000 and the EEPROM at 0x810000.
class debug_target final : public debug::target {
public:
    /// A callback that updates the pins to the core's current cycle. It is called only between
    /// instructions.
    std::function<void()> advance_pins;
    /// A callback that waits until the kernel has reached the time to which the pins were updated.
    std::function<void()> sync_with_kernel;
    /// While a peripheral makes an edge, this holds the call stack of the register access that
    /// started the peripheral.
    std::optional<const debug::code_path*> acting_for;

    explicit debug_target(core& cpu) : cpu_{cpu} {}

    /// Call this after each change of a pin that is wired to the chip.
    void after_edge() {
        if (debugger_ != nullptr) {
            pause_at_edge();
        }
    }
    /// Call this after each core::run_until(), with its result as `alive`. Returns whether the core
    /// should keep running. Without a debugger, the result is `alive`.
    bool between_runs(bool alive);
    /// Call this when the firmware has finished. It waits until a debugger restarts the firmware,
    /// and then returns true. Without a debugger, it returns false immediately.
    bool await_restart();

    void attach(debug::code_map& code, debug::run_control* control) override;
    const debug::code_path* path_of_cause() override {
        return acting_for ? *acting_for : calls_ ? calls_->walk(cpu_->pc) : nullptr;
    }
    const debug::code_path* current_path() override;
    bool is_stuck() const override;
    void wait_for_kernel() override;
    void wake() override { woken_.notify(); }

    // These functions are in debug_target_state.cpp.
    const debug::register_layout& layout() const override;
    std::uint64_t read_register(const debug::register_info& which) override;
    void write_register(const debug::register_info& which, std::uint64_t value) override;
    std::uint32_t program_counter() const override;
    std::uint32_t stack_pointer() const override { return cpu_.stack_pointer(); }
    std::size_t read_memory(std::uint32_t address, std::vector<std::uint8_t>& bytes) override;
    std::size_t write_memory(std::uint32_t address,
                             const std::vector<std::uint8_t>& bytes) override;
    void request_reset() override { reset_wanted_ = true; }

private:
    avr_flashaddr_t run_one();
    void pause_at_edge();
    void pause_at_crash();
    bool obey_debugger();
    std::uint8_t* byte_at(std::uint32_t address) const;
    std::uint8_t status_register() const;

    core& cpu_;
    std::optional<call_tracker> calls_;
    debug::run_control* debugger_ = nullptr;
    sc_core::sc_event woken_;
    bool in_instruction_ = false;
    std::optional<avr_flashaddr_t> jump_; ///< The address at which the debugger wants to continue.
    bool reset_wanted_ = false;
    bool was_changed_ = false; ///< True if the debugger has written anything since the last crash.
};

} // namespace tm16sim::avr
