#pragma once

/// @file
/// Declares `traceable`, the base class that gives a module its trace() function.

#include <tm16xx/trace/trace.hpp>

#include <systemc>

namespace tm16xx {

/// A module that can add its pins and internal registers to a waveform with a single call. The
/// signals appear in a scope that has the module's hierarchical name.
class traceable : public sc_core::sc_module {
public:
    /// Records this module's signals in `target`, which is a trace_sink (such as a vcd_writer) or a
    /// pointer to an sc_trace_file.
    ///
    /// Call this before sc_start(). The module sets up its tracing in before_end_of_elaboration(),
    /// and any later call throws std::logic_error.
    template <typename Target>
    void trace(Target&& target, trace_signals signals = trace_signals::all) {
        request_trace(trace_target{std::forward<Target>(target)}, signals);
    }

    /// Records all of this module's signals in `file`.
    ///
    /// This overrides sc_object::trace(), so it also works for tools that walk the object
    /// hierarchy. If it is called too late, it reports a warning instead of throwing an exception.
    void trace(sc_core::sc_trace_file* file) const final;

protected:
    /// Creates a module that is not yet traced.
    explicit traceable(const sc_core::sc_module_name& name) : sc_module{name} {}

    /// Sets a flag, so that any later call of trace() is rejected.
    void before_end_of_elaboration() override { probes_built_ = true; }

private:
    bool too_late_to_trace() const;
    void request_trace(const trace_target& target, trace_signals signals);
    virtual void add_trace(const trace_target& target, trace_signals signals) = 0;

    bool probes_built_ = false;
};

} // namespace tm16xx
