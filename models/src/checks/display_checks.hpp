#pragma once

#include "board/led_map.hpp"
#include "checks/finding_log.hpp"
#include <tm16xx/logic/detail/scan_timing.hpp>

namespace tm16xx::detail {

/// The rules that tell why a display is dark or wrong, from the RAM and the control register.
class display_checks {
public:
    display_checks(const chip_descriptor& chip, const config& settings, finding_log& log);

    /// Starts afresh from a state that no command led to.
    void restore(const chip_state& state);
    void update(picoseconds time, const ram_contents& ram, const display_control& control);

    /// Notes that firmware itself has said whether the display is to be on.
    void control_command() { blanked_at_ = never; }
    void display_on_was_lost() { on_was_lost_ = true; }

    /// When a fault that is there now will have lasted long enough to count, or `never`.
    picoseconds deadline() const { return std::min(unwritten_.deadline, outside_.deadline); }
    void advance(picoseconds time);

    /// `on_is_queued`: an initiator that is ahead of `time` has turned the display on.
    void finish(picoseconds time, bool on_is_queued);

private:
    /// A state that is normal while firmware sets the chip up, and a fault if it lasts a frame.
    struct lingering {
        picoseconds since = never;
        picoseconds deadline = never;
    };

    void watch(lingering& fault, bool present, picoseconds time);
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
    led_map outside_mode_{};
    unsigned shown_bytes_ = 0;
    bool any_outside_mode_ = false;

    lingering unwritten_, outside_;
    bool ever_on_ = false;
    picoseconds blanked_at_ = never;
    picoseconds cut_off_at_ = never; ///< By a power cycle, while it was on.
    bool on_was_lost_ = false;
    bool finished_ = false;
};

} // namespace tm16xx::detail
