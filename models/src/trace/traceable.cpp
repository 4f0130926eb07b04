#include <tm16xx/traceable.hpp>

#include <stdexcept>

namespace tm16xx {

void traceable::trace(sc_core::sc_trace_file* file) const {
    // sc_object declares this const. Tracing adds probes, and changes no behaviour.
    const_cast<traceable*>(this)->request_trace(file, trace_signals::all);
}

void traceable::request_trace(const trace_target& target, trace_signals signals) {
    using sc_core::SC_BEFORE_END_OF_ELABORATION, sc_core::SC_ELABORATION;
    if ((sc_core::sc_get_status() & (SC_ELABORATION | SC_BEFORE_END_OF_ELABORATION)) == 0) {
        throw std::logic_error{std::string{name()} + ": trace() must be called before sc_start()"};
    }
    add_trace(target, signals);
}

} // namespace tm16xx
