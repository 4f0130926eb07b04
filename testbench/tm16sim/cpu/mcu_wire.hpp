#pragma once

#include "tm16sim/cpu/mcu_pin.hpp"

#include <tm16xx/serial_device.hpp>

#include <optional>

namespace tm16sim {

/// What the MCU does with a pin.
using pin_state = tm16xx::drive;

/// A net on the board, and how the MCU is wired to it.
struct mcu_wire {
    mcu_pin pin;
    sc_core::sc_signal_inout_if<sc_dt::sc_logic>* net = nullptr;

    /// For a net that others pull low: high while the MCU pulls it up, which sc_logic cannot
    /// express. On any other net, the inner pull-up drives 1.
    sc_core::sc_signal_inout_if<bool>* mcu_pull_up = nullptr;
    bool board_pull_up = false;

    /// A second pin, which only listens. As is usual with MOSI and MISO on one net, `pin` is then
    /// behind a resistor, through which its high level is no more than a pull-up.
    std::optional<mcu_pin> listener{};

    /// To be called when the firmware reads the pin, this far ahead of the kernel.
    std::function<void(const sc_core::sc_time&)> on_read{};

    void drive(pin_state state, bool listener_pulls_up) const {
        if (listener && state == pin_state::high) {
            state = pin_state::pulled_up;
        }
        if (mcu_pull_up != nullptr) {
            mcu_pull_up->write(state == pin_state::pulled_up || listener_pulls_up);
        }
        if (state == pin_state::released || (state == pin_state::pulled_up && mcu_pull_up)) {
            net->write(sc_dt::SC_LOGIC_Z);
        } else {
            net->write(state == pin_state::low ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_1);
        }
    }

    /// What an input reads. A net that nothing drives or pulls reads low.
    bool level() const {
        if (net->read() != sc_dt::SC_LOGIC_Z) {
            return net->read() == sc_dt::SC_LOGIC_1;
        }
        return board_pull_up || (mcu_pull_up != nullptr && mcu_pull_up->read());
    }
};

} // namespace tm16sim
