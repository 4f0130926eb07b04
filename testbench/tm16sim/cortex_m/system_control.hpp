#pragma once

#include "tm16sim/cortex_m/instruction_cost.hpp"
#include "tm16sim/cortex_m/nvic.hpp"
#include "tm16sim/cpu/word_registers.hpp"

#include <map>

namespace tm16sim::cortex_m {

/// The core's own registers: SysTick, the NVIC, the control block and the cycle counter. The rest,
/// such as the MPU's and the trace units', are plain storage.
class system_control : public word_registers {
public:
    static constexpr std::uint32_t base = 0xE000'0000;
    static constexpr std::uint32_t size = 0x10'0000;

    system_control(const sc_core::sc_module_name& name, core_kind core, cycle_clock& clock,
                   nvic& exceptions);

    std::uint32_t vector_table = 0;
    unsigned running = 0; ///< The exception whose handler runs, or 0.
    bool reset_requested = false;

    void reset();

    bool sleeps_on_exit() { return (stored_[scr] & 0x02U) != 0; }
    bool sleeps_deeply() { return (stored_[scr] & 0x04U) != 0; }
    bool pending_is_event() { return (stored_[scr] & 0x10U) != 0; }

    /// Empty for an address with no register that firmware would wait on.
    static std::string_view name_of(std::uint32_t address);

private:
    static constexpr std::uint32_t scr = 0xED10;

    std::optional<std::uint32_t> read(const access& part) override;
    bool write(const access& part, std::uint32_t value) override;

    std::uint32_t read_exceptions(std::uint32_t offset);
    void write_exceptions(const access& part, std::uint32_t value);
    std::uint32_t interrupt_status() const;

    std::uint32_t tick_count() const;
    void restart_tick(std::uint32_t count);
    void tick();
    std::uint32_t cycle_count();

    core_kind core_;
    cycle_clock& clock_;
    nvic& exceptions_;
    std::map<std::uint32_t, std::uint32_t> stored_;

    std::uint32_t tick_control_ = 0;
    std::uint32_t tick_reload_ = 0;
    std::uint32_t tick_start_ = 0; ///< The count at `tick_since_`.
    cycles tick_since_ = 0;
    cycle_clock::alarm tick_alarm_{clock_, [this] { tick(); }};

    cycles counted_until_ = 0;
};

} // namespace tm16sim::cortex_m
