#pragma once

#include "checks/command_checks.hpp"
#include "checks/read_checks.hpp"
#include "checks/rise_checks.hpp"
#include "checks/timing_checks.hpp"

namespace tm16xx::detail {

/// Every rule that can be checked by listening to the three wires. It has no kernel in it.
class traffic_checks {
public:
    /// `settings` are completed(). The arguments have to outlive this object.
    traffic_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// The first call gives the levels at time zero, which are no edges that firmware made.
    void update(picoseconds time, serial_levels levels);

    /// Whether skip_clocks() would find and measure the same as the edges of such a byte.
    bool can_skip_clocks(picoseconds low, picoseconds high) const {
        return pulled_up_ && frame_.open && frame_.bits == 0 && timing_.indifferent_to(low, high);
    }
    void skip_clocks(picoseconds first_fall, picoseconds last_rise, std::uint8_t value);

    void restore(const chip_state& state);
    void set_host(host_kind host, picoseconds slack) { timing_.set_host(host, slack); }

    void host_looked(std::optional<picoseconds> early) { reads_.host_looked(early); }

    const timing_checks& timing() const { return timing_; }
    command_checks& commands() { return commands_; }

private:
    void sample(picoseconds time);
    void take(picoseconds time, serial_byte byte);
    void end_frame(picoseconds time);
    bool sample_written(picoseconds time);
    void check_last_byte(picoseconds time);

    /// False for a frame that was open from the start, until it has shown a whole byte.
    bool trusted() const { return !open_from_start_ || frame_.bytes > 0; }

    finding_log& log_;
    bool pulled_up_;
    timing_checks timing_;
    command_checks commands_;
    read_checks reads_;
    rise_checks rises_;

    serial_levels levels_;
    frame_progress frame_;
    bool started_ = false;
    bool open_from_start_ = false;
    bool driven_ = false;     ///< DIO, at some rising CLK of this frame.
    bool starting_up_ = true; ///< No frame has had a whole byte yet.
    unsigned first_bits_ = 0; ///< Of such a frame, as they came.
};

} // namespace tm16xx::detail
