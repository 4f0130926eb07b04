#pragma once

#include "tm16sim/cpu/mcu_wire.hpp"
#include "tm16sim/cpu/pin_roles.hpp"

#include <tm16xx/tc8168_chips.hpp>

#include <deque>

namespace tm16sim {

/// The signals between an MCU and a panel that is driven on its pins.
class board_nets {
public:
    /// Each builds the panel, and binds it.
    std::unique_ptr<tm16xx::device> add(const tm16xx::chip_descriptor& chip,
                                        const tm16xx::config& settings, const pin_roles& roles);
    std::unique_ptr<tm16xx::device> add(const tm16xx::tc8168_descriptor& chip,
                                        const tm16xx::config& settings, const pin_roles& roles);

    /// The MCU's ends.
    const std::vector<mcu_wire>& wires() const { return wires_; }

private:
    /// A net that the chip pulls low.
    struct shared_net {
        explicit shared_net(const std::string& name)
            : net{name.c_str()}, mcu_pull_up{(name + "_pull_up").c_str()} {}

        sc_core::sc_signal_resolved net;
        sc_core::sc_signal<bool> mcu_pull_up;
    };

    /// A net that only the MCU drives.
    sc_core::sc_signal<sc_dt::sc_logic>& output(const std::string& name, mcu_pin pin,
                                                bool pulled_up);

    std::deque<sc_core::sc_signal<sc_dt::sc_logic>> outputs_;
    std::deque<shared_net> shared_nets_;
    std::vector<mcu_wire> wires_;
};

} // namespace tm16sim
