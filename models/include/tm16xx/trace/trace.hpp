#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace sc_core {
class sc_trace_file;
}

namespace tm16xx {

/// Where a model's traced values go: derive from it for a format or a view of your own.
/// Signals are added during elaboration, start at 0, and are set
/// at the kernel's present time. A scope is a dotted path.
class trace_sink {
public:
    using signal_id = std::uint32_t;

    trace_sink() = default;
    trace_sink(const trace_sink&) = delete;
    trace_sink& operator=(const trace_sink&) = delete;
    /// The simulation can go on without it.
    virtual ~trace_sink();

    /// A wire or a vector of up to 64 bits.
    virtual signal_id add(const std::string& scope, const std::string& name, unsigned bits) = 0;
    /// A vector of eight bits a character, which a viewer shows as ASCII.
    virtual signal_id add_text(const std::string& scope, const std::string& name,
                               unsigned characters) = 0;

    virtual void set(signal_id id, std::uint64_t value) = 0;
    virtual void set_floating(signal_id id) = 0;
    virtual void set_text(signal_id id, std::string_view text) = 0;

private:
    friend class trace_target;
    /// What the models hold. It outlives this object, and then points to a sink that keeps nothing.
    std::shared_ptr<trace_sink*> handle_ = std::make_shared<trace_sink*>(this);
};

enum class trace_signals {
    all,  ///< The pins, and the inner state in a scope named "state".
    pins, ///< One-bit signals only, for sigrok and PulseView.
    bus,  ///< The serial wires, the text and the findings. It needs no scan, so idle time is free.
};

/// Where a trace goes: a trace_sink such as vcd_writer, or the platform's own sc_trace_file, which
/// has to stay open while the simulation runs.
class trace_target {
public:
    trace_target(trace_sink& writer);
    trace_target(sc_core::sc_trace_file* file);

    /// Internal.
    trace_sink* operator->() const { return *handle_; }

private:
    std::shared_ptr<trace_sink> owned_;
    std::shared_ptr<trace_sink*> handle_;
};

} // namespace tm16xx
