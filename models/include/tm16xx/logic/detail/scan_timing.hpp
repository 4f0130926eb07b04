#pragma once

#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

namespace tm16xx::detail {

/// The scan counts in steps of a sixteenth of a slot, on which all of its edges fall.
using scan_step = std::uint64_t;

inline constexpr unsigned steps_per_slot = 16;
inline constexpr unsigned steps_per_ks_pulse = 2;
inline constexpr unsigned ks_pulses_per_slot = steps_per_slot / steps_per_ks_pulse;

/// What a slot is for, and how far it has come.
struct scan_position {
    bool key_slot = false;
    unsigned line = 0;       ///< The slot's grid, or its first KS line, from 0.
    unsigned ks_pulses = 0;  ///< How many KS lines a key slot scans.
    unsigned step = 0;       ///< Within the slot.
    unsigned dark_steps = 1; ///< At the start of a grid slot.
};

/// The SEG and GRID outputs that are on. Bit 0 is SEG1, and GRID1.
struct output_levels {
    std::uint16_t segments = 0;
    std::uint16_t grids = 0;
};

/// When each step of the scan falls. A frame is a slot for each grid and then a key slot; a scan
/// is as many frames as it takes to pulse every KS line. A chip without a key slot samples all its
/// keys at once, at the end of a scan whose length has nothing to do with the frames.
class scan_timing {
public:
    scan_timing() = default;
    /// `settings` are completed().
    scan_timing(const chip_descriptor& chip, const config& settings);

    /// This oscillator, scanning as `control` says.
    scan_timing under(const display_control& control) const;

    /// Counted from the start of the scan and then rounded, so that no error adds up. The rounding
    /// to whole nanoseconds spares sc_trace a warning for every edge.
    picoseconds time_of(scan_step step) const {
        constexpr std::uint64_t giga = 1'000'000'000;
        const std::uint64_t cycle = step * cycles_per_step_;
        return start_ +
               std::chrono::nanoseconds{cycle / hz_ * giga + (cycle % hz_ * giga + hz_ / 2) / hz_};
    }

    /// The last step that falls at or before `time`.
    scan_step step_at(picoseconds time) const;

    scan_position position_of(scan_step step) const;

    scan_step steps_per_frame() const {
        return scan_step{steps_per_slot} * (grids_ + (has_key_slot_ ? 1 : 0));
    }
    scan_step steps_per_scan() const {
        return has_key_slot_ ? steps_per_frame() * frames_per_scan() : steps_between_samples_;
    }
    picoseconds frame_time() const { return time_of(steps_per_frame()) - start_; }

    bool has_key_slot() const { return has_key_slot_; }
    /// Whether a latched key shows on the DP pin, so that the latch has to act on time.
    bool shows_keys() const { return shows_keys_; }
    unsigned ks_lines() const { return ks_lines_; }
    /// The middle of a KS line's pulse, counted from the start of its scan.
    scan_step sample_step(unsigned ks) const;

    bool key_scan_stopped() const { return key_scan_start_ == never; }
    /// Whether the key scan was running when the slot of `step` began.
    bool scans_keys_at(scan_step step) const {
        return key_scan_start_ < time_of(step - step % steps_per_slot);
    }

    /// Whether the slots of both begin at the same times.
    bool in_phase_with(const scan_timing& other) const {
        return start_ == other.start_ && grids_ == other.grids_;
    }

    friend bool operator==(const scan_timing& a, const scan_timing& b) {
        return a.in_phase_with(b) && a.key_scan_start_ == b.key_scan_start_ && a.hz_ == b.hz_ &&
               a.cycles_per_step_ == b.cycles_per_step_ && a.ks_lines_ == b.ks_lines_ &&
               a.shows_keys_ == b.shows_keys_;
    }

private:
    unsigned frames_per_scan() const { return ks_lines_ > ks_pulses_per_slot ? 2 : 1; }

    std::uint64_t hz_ = 1;
    unsigned cycles_per_step_ = 1;
    unsigned ks_lines_ = 1;
    unsigned grids_ = 0;
    unsigned steps_between_samples_ = 1;
    std::uint8_t dark_steps_ = 1;
    bool has_key_slot_ = true;
    bool shows_keys_ = false;
    picoseconds start_{};
    picoseconds key_scan_start_ = never;
};

/// The outputs at `at`, in a slot that began under `control` with `word` as its grid's segments.
inline output_levels outputs_at(const scan_position& at, const display_control& control,
                                std::uint16_t word) {
    if (at.key_slot) {
        const unsigned pulse = at.step / steps_per_ks_pulse;
        return {static_cast<std::uint16_t>(pulse < at.ks_pulses ? 1U << (at.line + pulse) : 0U), 0};
    }
    if (!control.display_on) {
        return {};
    }
    // On most chips the first sixteenth is dark, so that the segments settle before the grid
    // conducts.
    const bool conducts =
        at.step >= at.dark_steps && at.step < at.dark_steps + control.duty_sixteenths;
    return {word, static_cast<std::uint16_t>(conducts ? 1U << at.line : 0U)};
}

/// The next step of that slot at which the outputs change, or steps_per_slot.
inline unsigned next_edge(const scan_position& at, const display_control& control) {
    if (at.key_slot) {
        const unsigned pulse = at.step / steps_per_ks_pulse;
        return pulse < at.ks_pulses ? (pulse + 1) * steps_per_ks_pulse : steps_per_slot;
    }
    const unsigned dark_again = at.dark_steps + control.duty_sixteenths;
    if (!control.display_on || at.step >= dark_again) {
        return steps_per_slot;
    }
    return at.step < at.dark_steps ? at.dark_steps : dark_again;
}

/// Returns the segments that a grid shows for this word of the RAM. In seven-segment mode, the DP
/// pin is on unless a key press is waiting to be read.
inline std::uint16_t shown_word(std::uint16_t word, const display_control& control,
                                bool key_unread) {
    return control.seven_segments
               ? static_cast<std::uint16_t>((word & 0x7FU) | (key_unread ? 0U : 0x80U))
               : word;
}

} // namespace tm16xx::detail
