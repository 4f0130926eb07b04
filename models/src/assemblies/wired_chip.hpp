#pragma once

#include "assemblies/board_monitor.hpp"
#include <tm16xx/chip/chip.hpp>

namespace tm16xx::detail {

/// Combines a `chip` module with the keys of its board. The module that constructs a wired_chip is
/// called its owner, and becomes the chip's parent. The owner binds the serial pins, and calls the
/// functions below from its own processes.
class wired_chip : private key_matrix_if {
public:
    explicit wired_chip(board_monitor& monitor);

    /// Passes the monitor's trace requests on to the chip. Call this before the end of elaboration.
    void add_traces();
    void keys_changed() { keys_changed_.notify(sc_core::SC_ZERO_TIME); }

    // The following functions serve an owner whose board_monitor observes this chip. At the pin
    // level, the monitor observes a chip_logic instead, and these functions are not used.

    /// Returns the levels on the serial pins, in the form that the checks need.
    serial_levels levels() const;
    /// Tells the checks that the host reads DIO at `time`.
    void host_reads_dio(picoseconds time);
    /// Passes the chip's RAM and settings to the monitor, which computes the picture from them.
    void show_registers();
    /// Restores both the chip and the checks.
    void restore(const chip_state& state);

    tm16xx::chip chip;

private:
    std::uint64_t contacts() const override { return monitor_.keys().contacts(); }
    std::uint16_t joined(std::uint16_t segments) const override {
        return monitor_.keys().joined(segments);
    }
    const sc_core::sc_event& default_event() const override { return keys_changed_; }

    board_monitor& monitor_;
    sc_core::sc_event keys_changed_;
};

} // namespace tm16xx::detail
