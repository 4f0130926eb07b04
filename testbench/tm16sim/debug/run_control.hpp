#pragma once

#include "tm16sim/debug/stop_points.hpp"
#include "tm16sim/debug/target.hpp"

#include <systemc>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>

namespace tm16sim::debug {

/// Decides where a CPU halts, and holds the CPU's thread there until the debugger resumes it.
///
/// Halting changes nothing that the firmware can notice. In particular, a step does not mask
/// interrupts: a handler that comes due runs in full, and the step ends after it has returned.
class run_control {
public:
    /// The CPU will halt before its first instruction.
    explicit run_control(target& cpu) : cpu_{cpu} {}

    stop_points points;

    // The CPU calls the following on its own thread. Most of them can halt it.

    /// Call it after taking any interrupt that is due, so that this instruction runs next.
    void before_instruction(std::uint32_t pc);
    /// Call it for each load and store of an instruction.
    void on_data_access(std::uint32_t address, std::uint32_t size, bool writes);
    /// Call it within an instruction that may have made an edge, once the edge has been made.
    void after_device_access();
    /// Call it before a sleeping CPU waits, and when target::wake() has ended the wait.
    void while_idle();
    /// Halts the CPU at a fault. Returns false if there is no debugger left to deal with it.
    bool on_fault(stop_reason::signal_type signal, const std::string& cause);
    /// Call it when an interrupt is taken, with the registers that its handler will return to.
    void on_interrupt(std::uint32_t pc, std::uint32_t sp);
    /// Call it when the CPU has abandoned the instruction at which it was halted.
    void on_restart() { has_stepped_ = false; }

    /// If this is false, the CPU may skip calls for code that holds no breakpoint.
    bool needs_every_instruction() const { return step_ || wanted_ || !points.watchpoints.empty(); }

    /// False after release(), until a debugger asks for a halt again.
    bool is_attended() const { return !released_; }

    // The rest is for the debugger's side.

    /// If this is set, it is called after each edge, with the kernel at the CPU's time. It may call
    /// request_stop(), and the CPU then halts on the instruction that made the edge.
    std::function<void()> check_edges;
    void note_edge() { has_new_edge_ = true; }

    /// Makes the CPU halt as soon as it can. Of several requests, the first counts.
    void request_stop(stop_reason reason);
    /// Resumes a halted CPU, for one step or until something stops it.
    void resume(std::optional<step_range> step = std::nullopt);
    /// Forgets every reason to halt, and resumes the CPU.
    void release();

    /// Empty while the CPU runs.
    const std::optional<stop_reason>& halted() const { return halted_; }
    bool is_at_fault() const { return at_fault_; }
    const sc_core::sc_event& halt_event() const { return halt_event_; }

private:
    void look_at_edges();
    void halt(stop_reason reason);

    target& cpu_;
    std::optional<stop_reason> wanted_{stop_reason{}};
    std::optional<stop_reason> halted_;
    std::optional<step_range> step_;
    bool has_stepped_ = false;
    /// The program counter and stack pointer at which an interrupt has broken into a step.
    std::optional<std::pair<std::uint32_t, std::uint32_t>> step_resumes_at_;
    bool has_new_edge_ = false;
    bool at_fault_ = false;
    bool released_ = false;
    sc_core::sc_event halt_event_;
    sc_core::sc_event resumed_;
};

} // namespace tm16sim::debug
