#pragma once

/// @file
/// Declares the types that say which signals a module traces, and where the values go.

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace sc_core {
class sc_trace_file;
}

namespace tm16xx {

/// The interface that receives the values that a module traces.
///
/// vcd_writer implements this interface. Derive your own class from it to write another file
/// format, or to feed a viewer.
///
/// A module adds its signals during elaboration, and each signal starts with the value 0. During
/// the simulation, the module sets each new value at the time that sc_time_stamp() returns.
class trace_sink {
public:
    /// The handle that identifies a signal. The sink chooses it when the signal is added.
    using signal_id = std::uint32_t;

    /// Creates a sink that has no signals.
    trace_sink() = default;
    trace_sink(const trace_sink&) = delete;
    trace_sink& operator=(const trace_sink&) = delete;
    /// Disconnects the sink. It is safe to destroy a sink while the simulation is still running.
    virtual ~trace_sink();

    /// Adds a signal that is 1 to 64 bits wide, and returns its handle. `scope` is a hierarchical
    /// name with dots, such as "top.panel".
    virtual signal_id add(const std::string& scope, const std::string& name, unsigned bits) = 0;
    /// Adds a signal that holds a text of the given length, and returns its handle. In a waveform,
    /// such a signal has eight bits for each character, so that a viewer can show it as ASCII.
    virtual signal_id add_text(const std::string& scope, const std::string& name,
                               unsigned characters) = 0;

    /// Sets the value of a signal that was created by add().
    virtual void set(signal_id id, std::uint64_t value) = 0;
    /// Sets all bits of a signal to high impedance (Z).
    virtual void set_floating(signal_id id) = 0;
    /// Sets the value of a signal that was created by add_text().
    virtual void set_text(signal_id id, std::string_view text) = 0;

private:
    friend class trace_target;
    /// Modules reach the sink through this shared pointer. When the sink is destroyed, the pointer
    /// is redirected to a dummy sink that discards all values.
    std::shared_ptr<trace_sink*> handle_ = std::make_shared<trace_sink*>(this);
};

/// Chooses which signals traceable::trace() records.
enum class trace_signals {
    /// Records all pins, and also the internal registers in a scope called "state".
    all,
    /// Records only signals that are one bit wide, so that sigrok and PulseView can read the file.
    pins,
    /// Records only the serial bus, the text on the display and the rule violations. The model then
    /// need not simulate the SEG and GRID edges, so an idle chip creates no events.
    bus,
};

/// Refers to the destination of a trace, which is either a trace_sink or an sc_trace_file. Both
/// convert to this type implicitly, so you rarely need to name it.
class trace_target {
public:
    /// Sends the trace to a sink, such as a vcd_writer.
    trace_target(trace_sink& writer);
    /// Sends the trace to a SystemC trace file, which must stay open while the simulation runs.
    trace_target(sc_core::sc_trace_file* file);

    /// Internal. Gives access to the sink.
    trace_sink* operator->() const { return *handle_; }

private:
    std::shared_ptr<trace_sink> owned_;
    std::shared_ptr<trace_sink*> handle_;
};

} // namespace tm16xx
