#pragma once

// Calculates the timing of the display scan in plain C++. The chip lights one grid after the other.
// The time for one grid is a slot, and one round over all slots is a scan period. Most chips end
// each scan period with a key slot, in which they pulse the KS lines to scan the keys.

#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/chip_state.hpp>

namespace tm16xx::detail {

/// A number of steps since the start of the scan. A step is one sixteenth of a slot, and the
/// outputs change only at the start of a step.
using scan_step = std::uint64_t;

inline constexpr unsigned steps_per_slot = 16;
inline constexpr unsigned steps_per_ks_pulse = 2;
inline constexpr unsigned ks_pulses_per_slot = steps_per_slot / steps_per_ks_pulse;

/// A position within the scan: which slot is running, and which step of that slot.
struct scan_position {
    bool key_slot = false; ///< True in the key slot, and false in the slot of a grid.
    /// The index of the grid. In a key slot, it is the index of the first KS line that is pulsed.
    unsigned line = 0;
    unsigned ks_pulses = 0;  ///< In a key slot, the number of KS lines that are pulsed.
    unsigned step = 0;       ///< The index of the step within the slot.
    unsigned dark_steps = 1; ///< The number of steps before the grid starts to conduct.
};

/// Masks of the SEG and GRID outputs that are on. Bit 0 is the first pin of each kind.
struct output_levels {
    std::uint16_t segments = 0;
    std::uint16_t grids = 0;
};

/// Converts between simulation time and the steps of the scan.
///
/// A scan period is one pass over all slots, and a key scan is one pass over all keys. A key slot
/// pulses at most eight KS lines, so a key scan takes one or two scan periods. A chip without a key
/// slot samples all its keys at once, at a fixed interval that is independent of the scan period.
class scan_timing {
public:
    scan_timing() = default;
    /// `settings` must have been passed through completed(), which fills in the defaults.
    scan_timing(const chip_descriptor& chip, const config& settings);

    /// Returns a copy of this timing that uses the grid count and the start times in `control`.
    scan_timing under(const display_control& control) const;

    /// Returns the time at which `step` begins.
    ///
    /// Each time is calculated from the start of the scan, so rounding errors do not accumulate.
    /// The result is rounded to whole nanoseconds, because sc_trace would otherwise warn about
    /// every edge.
    picoseconds time_of(scan_step step) const {
        constexpr std::uint64_t giga = 1'000'000'000;
        const std::uint64_t cycle = step * cycles_per_step_;
        return start_ +
               std::chrono::nanoseconds{cycle / hz_ * giga + (cycle % hz_ * giga + hz_ / 2) / hz_};
    }

    /// Returns the last step that begins at or before `time`.
    scan_step step_at(picoseconds time) const;

    /// Returns the slot to which `step` belongs, and the step's index within that slot.
    scan_position position_of(scan_step step) const;

    scan_step steps_per_period() const {
        return scan_step{steps_per_slot} * (grids_ + (has_key_slot_ ? 1 : 0));
    }
    scan_step steps_per_key_scan() const {
        return has_key_slot_ ? steps_per_period() * periods_per_key_scan() : steps_between_samples_;
    }
    picoseconds scan_period() const { return time_of(steps_per_period()) - start_; }

    bool has_key_slot() const { return has_key_slot_; }
    /// Returns true if the chip uses its decimal point (DP) pin to tell the host that a key has
    /// been latched. The key latch must then be updated at the exact time, and not only when the
    /// host reads it.
    bool shows_keys() const { return shows_keys_; }
    unsigned ks_lines() const { return ks_lines_; }
    /// Returns the step in which a KS line is sampled, counted from the start of the key scan. The
    /// sample is taken in the middle of the line's pulse.
    scan_step sample_step(unsigned ks) const;

    bool key_scan_stopped() const { return key_scan_start_ == never; }
    /// Returns true if the key scan was running when the slot that contains `step` began.
    bool scans_keys_at(scan_step step) const {
        return key_scan_start_ < time_of(step - step % steps_per_slot);
    }

    /// Returns true if the slots of both timings begin at the same times.
    bool in_phase_with(const scan_timing& other) const {
        return start_ == other.start_ && grids_ == other.grids_;
    }

    friend bool operator==(const scan_timing& a, const scan_timing& b) {
        return a.in_phase_with(b) && a.key_scan_start_ == b.key_scan_start_ && a.hz_ == b.hz_ &&
               a.cycles_per_step_ == b.cycles_per_step_ && a.ks_lines_ == b.ks_lines_ &&
               a.shows_keys_ == b.shows_keys_;
    }

private:
    unsigned periods_per_key_scan() const { return ks_lines_ > ks_pulses_per_slot ? 2 : 1; }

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

/// Returns the outputs at the position `at`. `control` holds the registers as they were at the
/// start of the slot, and `word` holds the segment bits for the slot's grid.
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

/// Returns the next step after `at` at which the outputs change, or steps_per_slot if they do not
/// change again in this slot.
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

/// Returns the segments that the chip outputs for a word of the display RAM. In seven-segment mode,
/// the decimal point (DP) pin ignores the RAM, and is on unless a key press is waiting to be read.
inline std::uint16_t shown_word(std::uint16_t word, const display_control& control,
                                bool key_unread) {
    return control.seven_segments
               ? static_cast<std::uint16_t>((word & 0x7FU) | (key_unread ? 0U : 0x80U))
               : word;
}

} // namespace tm16xx::detail
