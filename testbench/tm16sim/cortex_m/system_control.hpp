#pragma once

#include "tm16sim/cortex_m/core_registers.hpp"
#include "tm16sim/cortex_m/nvic.hpp"
#include "tm16sim/cortex_m/system_tick.hpp"
#include "tm16sim/cpu/word_registers.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace tm16sim::cortex_m {

/// The access rights to a coprocessor, in the order of their codes in CPACR.
enum class access_right { none, privileged, reserved, full };

/// The core's memory-mapped registers: SysTick, the NVIC, the system control block, the cycle
/// counter and the ITM (instrumentation trace). core_registers.cpp lists the bits that are not
/// modelled.
class system_control : public word_registers {
public:
    static constexpr std::uint32_t base = 0xE000'0000;
    static constexpr std::uint32_t size = 0x10'0000;

    system_control(const sc_core::sc_module_name& name, core_kind core, cycle_clock& clock,
                   nvic& exceptions, std::uint32_t systick_calibration);

    /// Called with a note for the user when the firmware uses a feature that is not modelled. The
    /// callback must replace "{}" in the note with the current place in the firmware's code.
    std::function<void(const std::string&)> on_note = [](const std::string&) {};
    /// Called with each character that the firmware sends to stimulus port 0 of the ITM.
    std::function<void(char)> on_print = [](char) {};
    /// Called after a reset and after each write to CCR or CPACR. Those registers decide which
    /// instructions can fault.
    std::function<void()> on_traps_changed;

    std::uint32_t vector_table = 0;
    /// The number of the exception whose handler is running, or 0 in thread mode.
    unsigned running = 0;
    bool reset_requested = false;

    void reset();

    bool sleeps_on_exit() const { return has(scr, 1); }
    bool sleeps_deeply() const { return has(scr, 2); }
    bool may_leave_nested_for_thread() const { return has(ccr, 0); }
    bool traps_unaligned() const { return has(ccr, 3); }
    bool traps_division_by_zero() const { return has(ccr, 4); }
    bool aligns_stack() const { return has(ccr, 9); }
    access_right fpu_access() const { return static_cast<access_right>(stored(cpacr) >> 20U & 3U); }
    bool is_open_to_unprivileged(std::uint32_t address) const;

    /// Returns the name of the unit at this address, such as "SysTick", for a message that says
    /// what the firmware is polling. Returns an empty string for units that are rarely polled.
    static std::string_view name_of(std::uint32_t address);

private:
    std::optional<std::uint32_t> peek(std::uint32_t offset) override;
    std::optional<std::uint32_t> read(const access& part) override;
    bool write(const access& part, std::uint32_t value) override;

    std::uint32_t stored(std::uint32_t offset) const;
    bool has(std::uint32_t offset, unsigned bit) const { return (stored(offset) >> bit & 1U) != 0; }
    void store_plain_bits(const access& part, std::uint32_t value);

    std::uint32_t read_exceptions(std::uint32_t offset) const;
    void write_exceptions(const access& part, std::uint32_t value);
    std::uint32_t interrupt_status() const;
    std::uint32_t handler_status() const;
    std::uint32_t cycle_count();
    void write_stimulus_port(unsigned port, std::uint32_t value);

    core_kind core_;
    cycle_clock& clock_;
    nvic& exceptions_;
    system_tick tick_{clock_, exceptions_};
    std::uint32_t systick_calibration_;
    std::map<std::uint32_t, std::uint32_t> stored_;
    cycles counted_until_ = 0;
};

} // namespace tm16sim::cortex_m
