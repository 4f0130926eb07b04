#pragma once

#include "chip/signals.hpp"
#include <tm16xx/logic/detail/keys.hpp>
#include <tm16xx/parts/key_matrix.hpp>

namespace tm16xx::detail {

/// Samples K in the middle of each KS pulse and latches the result at the end of the scan. It does
/// not wake for either: when an input changes or keys are read, it works out what has happened.
class key_latch : public sc_core::sc_module {
public:
    load_port load;
    std::deque<input_pin> k;
    optional_port<key_matrix_if> matrix{"matrix"}; ///< Its keys count beside those on `k`.
    in_port<scan_timing> timing{"timing"};
    in_port<bool> read_keys{"read_keys"};
    out_port<std::uint64_t> reply{"reply"}; ///< The key bytes at the last read command.
    out_port<bool> unread{"unread"}; ///< A press waits to be read, which a TM1650 can show on DP.
    out_port<bool> woken{"woken"};   ///< Written for each key press that would end standby.
    optional_out<std::uint64_t> latched{"latched"}; ///< The key bytes now, for tracing.

    key_latch(const sc_core::sc_module_name& name, const chip_descriptor& chip,
              const scan_timing& unscheduled);

    /// Returns the samples and the latch at the present time. `latest` is the chip's last load,
    /// which counts even if it has not come through the `load` signal yet.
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
