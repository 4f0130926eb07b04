#pragma once

#include "assemblies/board_monitor.hpp"
#include <tm16xx/chip/chip.hpp>

#include <list>

namespace tm16xx::detail {

/// A chip and its keys, as children of the module that is being constructed.
class wired_chip : private key_matrix_if {
public:
    explicit wired_chip(const board_monitor& monitor);

    /// Call it before the end of elaboration, when it is known whether the scan is traced. Only
    /// then is there a key_matrix on the KS and K pins; otherwise the chip asks for the keys.
    void connect();

    void keys_changed();

    tm16xx::chip chip;

private:
    std::uint64_t contacts() const override { return monitor_.keys().contacts(); }
    std::uint16_t joined(std::uint16_t segments) const override {
        return monitor_.keys().joined(segments);
    }
    const sc_core::sc_event& default_event() const override { return keys_changed_; }

    const board_monitor& monitor_;
    sc_core::sc_event keys_changed_;
    std::unique_ptr<key_matrix> matrix_;
    std::list<sc_core::sc_signal<sc_dt::sc_logic>> wires_;
};

} // namespace tm16xx::detail
