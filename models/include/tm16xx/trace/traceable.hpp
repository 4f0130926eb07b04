#pragma once

#include <tm16xx/trace/trace.hpp>

#include <systemc>

namespace tm16xx {

/// A module that puts its pins and inner state into a trace, under its own name, with one call.
class traceable : public sc_core::sc_module {
public:
    /// `target` is a vcd_writer or an sc_trace_file*. Throws std::logic_error after this module's
    /// before_end_of_elaboration(), in which the probes are built.
    template <typename Target>
    void trace(Target&& target, trace_signals signals = trace_signals::all) {
        request_trace(trace_target{std::forward<Target>(target)}, signals);
    }

    /// The same, for tools that walk the sc_object hierarchy. If it is too late, it only warns.
    void trace(sc_core::sc_trace_file* file) const final;

protected:
    explicit traceable(const sc_core::sc_module_name& name) : sc_module{name} {}

    void before_end_of_elaboration() override { probes_built_ = true; }

private:
    bool too_late_to_trace() const;
    void request_trace(const trace_target& target, trace_signals signals);
    virtual void add_trace(const trace_target& target, trace_signals signals) = 0;

    bool probes_built_ = false;
};

} // namespace tm16xx
