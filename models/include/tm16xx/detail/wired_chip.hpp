#pragma once

#include <tm16xx/chip.hpp>
#include <tm16xx/detail/board_monitor.hpp>

namespace tm16xx::detail {

/// A chip and its key matrix, as children of the module that is being constructed.
class wired_chip {
public:
    explicit wired_chip(const board_monitor& monitor);

    /// Call it before the end of elaboration, when it is known whether the scan is traced. Only
    /// then is the matrix wired to KS and K, which takes a running scan.
    void connect();

    void keys_changed() { matrix_.set_circuit(monitor_.keys()); }

    tm16xx::chip chip;

private:
    const board_monitor& monitor_;
    key_matrix matrix_;
    std::deque<sc_core::sc_signal<sc_dt::sc_logic>> wires_;
};

} // namespace tm16xx::detail
