#pragma once

#include "checks/late_edge_checks.hpp"
#include "checks/link_checks.hpp"

namespace tm16xx::detail {

/// The rules of the link with only CLK and DIO: start and stop conditions, and the ACK.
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
    const bool recorded_;

    serial_levels levels_;
    frame_progress frame_;
    bool started_ = false;
    bool saw_condition_ = false; ///< A recording may begin in the middle of a transaction.
    bool key_bit_on_wire_ = false;
    bool contended_ = false; ///< Since the last byte began.
    frame_progress stray_;   ///< What the clocks since the last stop would have been in a frame.
};

} // namespace tm16xx::detail
