#pragma once

#include <tm16xx/kernel.hpp>

#include <systemc>

#include <functional>
#include <utility>

namespace tm16sim {

/// Runs a function in a SystemC thread. A host uses this thread to serve an external program.
class host_thread : public sc_core::sc_module {
public:
    host_thread(const sc_core::sc_module_name& name, std::function<void()> body)
        : sc_module{name}, body_{std::move(body)} {
        TM16XX_HAS_PROCESS(host_thread);
        SC_THREAD(run);
        set_stack_size(1 << 20); // The default stack is too small for building a whole report.
    }

private:
    void run() { body_(); }

    std::function<void()> body_;
};

/// Pauses the kernel, so that tm16sim's main loop gets control, without advancing simulated time. A
/// thread that waits for an external program must call this often, because the main loop handles
/// Ctrl-C and updates the live views.
inline void yield_to_run_loop() {
    sc_core::sc_pause();
    sc_core::wait(sc_core::SC_ZERO_TIME);
}

} // namespace tm16sim
