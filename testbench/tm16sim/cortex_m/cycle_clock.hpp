#pragma once

#include <tm16xx/kernel.hpp>

#include <functional>
#include <limits>
#include <vector>

namespace tm16sim::debug {
struct code_path;
} // namespace tm16sim::debug

namespace tm16sim::cortex_m {

using cycles = std::uint64_t;
inline constexpr cycles no_cycle = std::numeric_limits<cycles>::max();

/// The core's clock, which is the time base of the whole MCU. Peripherals have no SystemC
/// processes. Instead they set alarms, whose callbacks run on the CPU's thread at the exact cycle.
class cycle_clock {
public:
    /// A one-shot timer that calls a function at a given cycle.
    class alarm {
    public:
        alarm(cycle_clock& clock, std::function<void()> action);
        alarm(const alarm&) = delete;
        alarm& operator=(const alarm&) = delete;

        void set(cycles when);
        void set_in(cycles wait) { set(clock_.now() + wait); }
        void cancel() { move_to(no_cycle); }
        bool is_set() const { return when_ != no_cycle; }

    private:
        friend cycle_clock;

        void move_to(cycles when);

        cycle_clock& clock_;
        std::function<void()> action_;
        cycles when_ = no_cycle;
    };

    /// Returns the current cycle. In an alarm's callback, this is the cycle that the alarm was set
    /// for.
    cycles now() const { return now_; }
    tm16xx::picoseconds time() const { return time_of(now_); }
    tm16xx::picoseconds time_of(cycles cycle) const;
    /// Returns the first cycle that begins at or after `time`.
    cycles cycle_at(tm16xx::picoseconds time) const;

    std::uint32_t frequency() const { return hz_; }
    void set_frequency(std::uint32_t hz);

    /// Advances the clock by `taken` cycles. `slack` is the number of extra cycles that the same
    /// work could take in the worst case that the manuals allow. The slack does not advance the
    /// clock, and is added to a separate total for take_slack().
    void spend(cycles taken, cycles slack = 0) {
        now_ += taken;
        slack_ += slack;
    }
    void skip_to(cycles cycle) { now_ = std::max(now_, cycle); }
    cycles slack() const { return slack_; }
    /// Returns the slack that has accumulated since the last call, as a time, and resets it to
    /// zero.
    tm16xx::picoseconds take_slack();

    cycles next_alarm() const { return next_alarm_; }
    /// Runs the callbacks of all alarms that are due, in the order of their cycles.
    void ring_alarms();
    bool is_ringing() const { return ringing_; }

    /// An alarm's callback calls this to record the call stack of the firmware code that started
    /// the operation, such as an SPI transfer. If the alarm changes a pin and so breaks a rule of
    /// the display chip, the finding shows that call stack.
    void set_cause_of_alarm(const debug::code_path* cause) { cause_ = cause; }
    const debug::code_path* cause_of_alarm() const { return cause_; }

    /// Returns true if the CPU must check for alarms, interrupts and kernel events before its next
    /// instruction.
    bool needs_attention() const { return now_ >= deadline_; }
    cycles deadline() const { return deadline_; }
    void set_deadline(cycles latest) { deadline_ = std::min(latest, next_alarm()); }
    /// Makes needs_attention() return true, and wakes the CPU if it is sleeping.
    void request_attention();
    /// Suspends the CPU's thread until the next alarm or request_attention(), and advances the
    /// clock to that time.
    void sleep();

private:
    cycles now_ = 0;
    cycles deadline_ = 0;
    cycles slack_ = 0;
    std::uint32_t hz_ = 1;
    cycles first_cycle_ = 0; ///< The cycle at which the current frequency took effect.
    tm16xx::picoseconds first_time_{};
    std::vector<alarm*> alarms_;
    cycles next_alarm_ = no_cycle;
    bool ringing_ = false;
    const debug::code_path* cause_ = nullptr;
    bool asleep_ = false;
    sc_core::sc_event attention_requested_;
};

} // namespace tm16sim::cortex_m
