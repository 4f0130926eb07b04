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
/// The firmware cannot notice a halt. In particular, a step does not mask interrupts. If an
/// interrupt arrives during a step, its handler runs to completion, and the step ends afterwards.
class run_control {
public:
    /// A new run_control halts the CPU before its first instruction.
    explicit run_control(target& cpu) : cpu_{cpu} {}

    stop_points points;

    // The CPU calls the following functions on its own thread. Most of them can halt the CPU.

    /// Call this just before executing the instruction at `pc`, after taking any pending interrupt.
    void before_instruction(std::uint32_t pc);
    /// Call this for each load and store of an instruction.
    void on_data_access(std::uint32_t address, std::uint32_t size, bool writes);
    /// Call this during an instruction, just after a device access that may have made an edge.
    void after_device_access();
    /// Call this before a sleeping CPU waits for an event, and again whenever target::wake() has
    /// ended that wait.
    void while_idle();
    /// Halts the CPU at a fault. Returns false if no debugger is attached to handle the fault.
    bool on_fault(stop_reason::signal_type signal, const std::string& cause);
    /// Call this when an interrupt is taken. `pc` and `sp` are the values that the interrupted code
    /// will have again when the handler returns.
    void on_interrupt(std::uint32_t pc, std::uint32_t sp);
    /// Call this when the CPU has abandoned the instruction at which it was halted.
    void on_restart() { has_stepped_ = false; }

    /// If this returns false, the CPU need not call before_instruction() in code without
    /// breakpoints.
    bool needs_every_instruction() const { return step_ || wanted_ || !points.watchpoints.empty(); }

    /// Returns whether a debugger is in control. The result is false between a call of release()
    /// and the next call of request_stop().
    bool is_attended() const { return !released_; }

    // The remaining members are for the GDB server.

    /// An optional callback that runs after each edge on the panel's wires, once the kernel has
    /// reached the CPU's time. If it calls request_stop(), the CPU halts on the instruction that
    /// made the edge.
    std::function<void()> check_edges;
    void note_edge() { has_new_edge_ = true; }

    /// Makes the CPU halt as soon as it can. If there are several requests, the first reason is
    /// kept.
    void request_stop(stop_reason reason);
    /// Resumes a halted CPU, for one step or until something stops it.
    void resume(std::optional<step_range> step = std::nullopt);
    /// Removes all breakpoints, watchpoints and stop requests, and resumes the CPU.
    void release();

    /// Returns why the CPU is halted, or nothing while it runs.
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
    /// The program counter and the stack pointer at which a step was interrupted.
    std::optional<std::pair<std::uint32_t, std::uint32_t>> step_resumes_at_;
    bool has_new_edge_ = false;
    bool at_fault_ = false;
    bool released_ = false;
    sc_core::sc_event halt_event_;
    sc_core::sc_event resumed_;
};

} // namespace tm16sim::debug
