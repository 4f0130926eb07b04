#pragma once

#include <systemc>

namespace tm16sim {

/// Lets any operating-system thread wake a SystemC process. The thread calls ring(), and the
/// process waits for the event `rung`.
class doorbell : public sc_core::sc_prim_channel {
public:
    doorbell() : sc_prim_channel{"doorbell"} {}

    /// Notifies `rung` after the kernel's next update phase.
    void ring() { async_request_update(); }

    sc_core::sc_event rung;

private:
    void update() override { rung.notify(sc_core::SC_ZERO_TIME); }
};

} // namespace tm16sim
