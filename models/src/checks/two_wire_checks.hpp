#pragma once

#include "checks/late_edge_checks.hpp"
#include "checks/link_checks.hpp"

namespace tm16xx::detail {

/// Checks the rules of the two-wire link, which has only CLK and DIO. These rules concern start and
/// stop conditions and the ACK.
class two_wire_checks final : public link_checks {
public:
    two_wire_checks(const chip_descriptor& chip, const config& settings, const slow_wires& wires,
                    finding_log& log);

    void update(picoseconds time, const serial_levels& driven, const serial_levels& seen) override;
    void restore(const chip_state& state) override;

private:
    void take_condition(picoseconds time, bool start);
    void check_lost_bits(picoseconds time, bool start);
    void sample(picoseconds time);
    void check_ack(picoseconds time);
    std::string why_refused() const;
    void check_contention(picoseconds time);
    void sample_outside_frame(picoseconds time);

    late_edge_checks late_edges_;
    const bool from_capture_;

    serial_levels levels_;
    frame_progress frame_;
    bool started_ = false;
    /// True once a start or stop condition has been seen. Until then, bits outside a transaction
    /// are not reported in a capture, because the recording may have begun in mid-transaction.
    bool saw_condition_ = false;
    bool key_bit_on_wire_ = false;
    bool contended_ = false; ///< True if `ack-contention` was already raised for this byte.
    frame_progress stray_;   ///< Collects the bits that are clocked outside any transaction.
};

} // namespace tm16xx::detail
