#pragma once

#include <tm16xx/kernel.hpp>

#include <systemc>

#include <functional>
#include <utility>

namespace tm16sim {

/// The SystemC thread in which a host serves another program.
class host_thread : public sc_core::sc_module {
public:
    host_thread(const sc_core::sc_module_name& name, std::function<void()> body)
        : sc_module{name}, body_{std::move(body)} {
        TM16XX_HAS_PROCESS(host_thread);
        SC_THREAD(run);
        set_stack_size(1 << 20); // A whole report is put together on this stack.
    }

private:
    void run() { body_(); }

    std::function<void()> body_;
};

/// Returns control to the loop that runs the kernel, and lets no simulated time pass. A thread that
/// waits for another program calls it often, so that signals and the live views are served.
inline void yield_to_run_loop() {
    sc_core::sc_pause();
    sc_core::wait(sc_core::SC_ZERO_TIME);
}

} // namespace tm16sim
