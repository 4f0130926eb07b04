#pragma once

#include "chip/signals.hpp"
#include <tm16xx/logic/detail/keys.hpp>
#include <tm16xx/parts/key_matrix.hpp>

namespace tm16xx::detail {

/// Samples the K inputs in the middle of each KS pulse, and latches the result at the end of the
/// key scan. To save simulation time, the process does not run for each sample. When an input
/// changes or the keys are read, it calculates what the scan has sampled since it last ran.
class key_latch : public sc_core::sc_module {
public:
    load_port load;
    std::deque<input_pin> k;
    /// An optional key matrix. Its keys count in addition to the levels on the `k` pins.
    optional_port<key_matrix_if> matrix{"matrix"};
    in_port<scan_timing> timing{"timing"};
    in_port<bool> read_keys{"read_keys"};
    /// Carries the key bytes as they were at the last read command.
    out_port<std::uint64_t> reply{"reply"};
    /// Is true while the host has not yet read a latched key press. A TM1650 can output this flag
    /// on its decimal point (DP) pin.
    out_port<bool> unread{"unread"};
    /// Is written each time that a key press would wake the chip from standby.
    out_port<bool> woken{"woken"};
    /// Carries the key bytes that are latched now, for tracing.
    optional_out<std::uint64_t> latched{"latched"};

    key_latch(const sc_core::sc_module_name& name, const chip_descriptor& chip,
              const scan_timing& base_timing);

    /// Returns a copy of the scanner, with its samples and its key latch brought up to the current
    /// time. `latest` is the most recent request to restore a state. The copy includes that state
    /// even if the `load` signal has not delivered it yet.
    key_scanner scanner(const state_load& latest) const;

    /// Returns the K lines that are active while `segments` are driven. Bit 0 is K1.
    unsigned k_levels(std::uint16_t segments) const;

private:
    void update();
    unsigned levels_on_pins() const;
    key_set contacts() const;

    const chip_descriptor& chip_;
    key_scanner scanner_;
    sc_core::sc_event latch_due_;
};

} // namespace tm16xx::detail
