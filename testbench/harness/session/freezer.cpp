// Holds simulated time still with a SystemC method that retriggers itself in every delta cycle.

#include "harness/session/freezer.hpp"

#include <tm16xx/kernel.hpp>

#include <thread>

namespace tm16sim {

freezer::freezer(const sc_core::sc_module_name& name, const std::atomic<bool>& frozen)
    : sc_module{name}, frozen_{frozen} {
    TM16XX_HAS_PROCESS(freezer);
    SC_METHOD(hold_time);
    sensitive << bell_.rung;
}

void freezer::hold_time() {
    if (!frozen_) {
        return;
    }
    // Sleeping keeps this method from using a whole processor core. It does not sleep in every
    // delta cycle, because other processes may need many delta cycles to answer a debugger.
    constexpr unsigned deltas_between_sleeps = 64;
    if (++deltas_ % deltas_between_sleeps == 0) {
        std::this_thread::sleep_for(std::chrono::milliseconds{1});
        if (while_frozen) {
            while_frozen();
        }
    }
    next_trigger(sc_core::SC_ZERO_TIME);
}

} // namespace tm16sim
