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

/// The core's clock, by which all of the MCU keeps time. Peripherals need no process: they set
/// alarms, which ring on the CPU's thread at their exact cycle.
class cycle_clock {
public:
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

    /// Within an alarm, the cycle that it was set for.
    cycles now() const { return now_; }
    tm16xx::picoseconds time() const { return time_of(now_); }
    tm16xx::picoseconds time_of(cycles cycle) const;
    /// The first cycle that does not begin before `time`.
    cycles cycle_at(tm16xx::picoseconds time) const;

    std::uint32_t frequency() const { return hz_; }
    void set_frequency(std::uint32_t hz);

    /// The manuals allow up to `slack` cycles more.
    void spend(cycles taken, cycles slack = 0) {
        now_ += taken;
        slack_ += slack;
    }
    void skip_to(cycles cycle) { now_ = std::max(now_, cycle); }
    cycles slack() const { return slack_; }
    /// What has gathered since the last call.
    tm16xx::picoseconds take_slack();

    cycles next_alarm() const { return next_alarm_; }
    void ring_alarms();
    bool is_ringing() const { return ringing_; }

    /// Within an alarm, tells which access of the firmware started what the alarm does from here
    /// on. A finding about one of its edges then names that access.
    void blame(const debug::code_path* cause) { cause_ = cause; }
    const debug::code_path* cause_of_alarm() const { return cause_; }

    /// Whether the CPU has to look up from its instructions.
    bool is_due() const { return now_ >= deadline_; }
    cycles deadline() const { return deadline_; }
    void set_deadline(cycles latest) { deadline_ = std::min(latest, next_alarm()); }
    /// Makes it due, and wakes a CPU that sleeps.
    void nudge();
    /// For the CPU: waits for the next alarm or nudge, and moves on to that cycle.
    void sleep();

private:
    cycles now_ = 0;
    cycles deadline_ = 0;
    cycles slack_ = 0;
    std::uint32_t hz_ = 1;
    cycles first_cycle_ = 0; ///< At this frequency.
    tm16xx::picoseconds first_time_{};
    std::vector<alarm*> alarms_;
    cycles next_alarm_ = no_cycle;
    bool ringing_ = false;
    const debug::code_path* cause_ = nullptr;
    bool asleep_ = false;
    sc_core::sc_event nudged_;
};

} // namespace tm16sim::cortex_m
