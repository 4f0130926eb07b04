#include <tm16xx/trace/traceable.hpp>

#include <stdexcept>

namespace tm16xx {
namespace {

constexpr const char* late_trace = ": trace() must be called before sc_start()";

} // namespace

void traceable::trace(sc_core::sc_trace_file* file) const {
    if (too_late_to_trace()) {
        SC_REPORT_WARNING("tm16xx/trace", (std::string{name()} + late_trace).c_str());
        return;
    }
    // sc_object declares trace() as const. The cast is safe, because tracing only adds probes and
    // does not change the model's behaviour.
    const_cast<traceable*>(this)->request_trace(file, trace_signals::all);
}

bool traceable::too_late_to_trace() const {
    using sc_core::SC_BEFORE_END_OF_ELABORATION, sc_core::SC_ELABORATION;
    return probes_built_ ||
           (sc_core::sc_get_status() & (SC_ELABORATION | SC_BEFORE_END_OF_ELABORATION)) == 0;
}

void traceable::request_trace(const trace_target& target, trace_signals signals) {
    if (too_late_to_trace()) {
        throw std::logic_error{std::string{name()} + late_trace};
    }
    add_trace(target, signals);
}

} // namespace tm16xx
