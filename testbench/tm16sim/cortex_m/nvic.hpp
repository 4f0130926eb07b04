#pragma once

#include "tm16sim/cortex_m/cycle_clock.hpp"

#include <array>
#include <bitset>
#include <optional>
#include <string>

namespace tm16sim::cortex_m {

/// The state of the interrupt controller (NVIC). It tracks which exceptions are pending and active,
/// and picks the next one to run. An exception is identified by its index in the vector table. A
/// lower priority value is more urgent.
class nvic {
public:
    static constexpr unsigned nmi = 2;
    static constexpr unsigned svcall = 11;
    static constexpr unsigned pendsv = 14;
    static constexpr unsigned systick = 15;
    static constexpr unsigned first_irq = 16;
    static constexpr unsigned count = 128;
    static constexpr int thread_priority = 256;

    /// A peripheral's level-sensitive interrupt request line. Several lines may share one IRQ.
    class line {
    public:
        line(nvic& controller, unsigned irq) : controller_{&controller}, number_{first_irq + irq} {}

        void set(bool level);

    private:
        nvic* controller_;
        unsigned number_;
        bool level_ = false;
    };

    struct registers {
        std::bitset<count> enabled{0xFFFF};
        std::bitset<count> pending;
        std::bitset<count> active;
        std::array<std::uint8_t, count> priority{};
        unsigned grouping = 0;         ///< The PRIGROUP field of AIRCR.
        bool pending_is_event = false; ///< The SEVONPEND bit of SCR.
        bool event = false;            ///< The event register, which ends the next WFE.
    };

    explicit nvic(cycle_clock& clock) : clock_{clock} {}

    registers state;

    static std::string name_of(unsigned number);

    void pend(unsigned number);
    /// Clears an exception's pending state. However, the exception stays pending if its request
    /// line is still high and its handler is not active.
    void unpend(unsigned number);
    void activate(unsigned number);
    void deactivate(unsigned number);

    bool any_waiting() const { return (state.pending & state.enabled).any(); }
    std::optional<unsigned> most_urgent() const;
    /// Returns the group priority, which is the part of a priority that decides preemption.
    int group_of(int priority) const;
    int priority_of(unsigned number) const { return number == nmi ? -2 : state.priority[number]; }
    /// Returns the group priority of the most urgent active exception, or `thread_priority` if no
    /// exception is active.
    int running_priority() const;

private:
    cycle_clock& clock_;
    /// For each exception, the number of request lines that are high.
    std::array<unsigned, count> high_lines_{};
};

} // namespace tm16sim::cortex_m
