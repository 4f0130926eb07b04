#pragma once

#include "board/led_map.hpp"
#include "checks/finding_log.hpp"
#include <tm16xx/logic/detail/scan_timing.hpp>

namespace tm16xx::detail {

/// Checks the rules that explain a dark or wrong display. It looks only at the display RAM and the
/// display settings.
class display_checks {
public:
    display_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Discards the history, and continues from a checkpoint or from the power-on state.
    void restore(const chip_state& state);
    void update(picoseconds time, const ram_contents& ram, const display_control& control);

    /// Records a display control command. From then on, a dark display is not blamed on an earlier
    /// mode change.
    void control_command() { blanked_at_ = never; }
    void display_on_was_lost() { on_was_lost_ = true; }

    /// Returns the time at which a pending fault becomes a violation, or `never`.
    picoseconds deadline() const { return std::min(unwritten_.deadline, outside_.deadline); }
    void advance(picoseconds time);

    /// Checks the rules that apply at the end of a run. `on_is_queued` is true if the host has sent
    /// a display-on command that has not reached the chip yet, because the host runs ahead of
    /// `time`.
    void finish(picoseconds time, bool on_is_queued);

private:
    /// A condition that is normal while firmware initialises the chip. It becomes a violation if it
    /// lasts longer than one scan period.
    struct pending_fault {
        picoseconds since = never;
        picoseconds deadline = never;
    };

    void watch(pending_fault& fault, bool present, picoseconds time);
    void raise_outside_mode(picoseconds time);
    void take_mode(const display_control& control);

    std::uint16_t written_bits(unsigned grid) const;
    std::optional<board::led> bit_outside_mode() const;

    const chip_descriptor& chip_;
    finding_log& log_;
    scan_timing timing_;
    led_map on_board_;

    ram_contents ram_;
    display_control control_;
    led_map outside_mode_{};   ///< The board's LEDs that the current mode cannot light.
    unsigned shown_bytes_ = 0; ///< Has one bit for each RAM byte that drives a visible LED.
    bool any_outside_mode_ = false;

    pending_fault unwritten_, outside_;
    bool ever_on_ = false;
    /// The time at which a mode change turned the display off.
    picoseconds blanked_at_ = never;
    /// The time at which a power cycle turned the display off.
    picoseconds power_cycled_at_ = never;
    bool on_was_lost_ = false;
    bool finished_ = false;
};

} // namespace tm16xx::detail
