#include <tm16xx/assemblies/device.hpp>

#include <sysc/kernel/sc_dynamic_processes.h>

namespace tm16xx {

void device::reset_port::end_of_elaboration() {
    if (size() > 0) {
        sc_core::sc_spawn_options options;
        options.spawn_method();
        options.set_sensitivity(get_interface());
        sc_core::sc_spawn([this] { owner_.in_reset(); }, "follow_reset", &options);
    }
}

// A host may wake on an edge of reset before this module does, so whoever asks first acts on it.
bool device::in_reset() {
    if (reset.size() > 0 && reset->read() != in_reset_) {
        in_reset_ = !in_reset_;
        on_reset();
    }
    return in_reset_;
}

} // namespace tm16xx
