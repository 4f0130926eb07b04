// This file converts between simulated time and positions in the chip's scan.

#include <tm16xx/logic/detail/scan_timing.hpp>

#include <algorithm>
#include <cmath>

namespace tm16xx::detail {

scan_timing::scan_timing(const chip_descriptor& chip, const config& settings)
    : hz_{settings.oscillator_hz.value_or(chip.oscillator_hz)},
      cycles_per_step_{settings.cycles_per_slot / steps_per_slot}, ks_lines_{chip.keys.ks_lines},
      dark_steps_{static_cast<std::uint8_t>(chip.outputs.dark_sixteenths)},
      has_key_slot_{chip.outputs.key_slot} {
    if (!has_key_slot_) {
        const double cycles =
            std::chrono::duration<double>{chip.keys.scan_period}.count() * chip.oscillator_hz;
        steps_between_samples_ =
            static_cast<unsigned>(std::max(std::lround(cycles / cycles_per_step_), 2L));
        // In the model, a chip without a key slot samples all its KS lines at once.
        ks_lines_ = std::min(ks_lines_, 1U);
    }
}

scan_timing scan_timing::under(const display_control& control) const {
    scan_timing result = *this;
    result.grids_ = control.grids;
    result.start_ = control.scan_start;
    result.key_scan_start_ = control.key_scan_start;
    result.shows_keys_ = control.seven_segments;
    return result;
}

scan_step scan_timing::step_at(picoseconds time) const {
    const double seconds = std::chrono::duration<double>{std::max(time, start_) - start_}.count();
    auto step = static_cast<scan_step>(seconds * static_cast<double>(hz_) / cycles_per_step_);
    // Floating-point rounding may have put this estimate one step off, so correct it exactly.
    while (time_of(step + 1) <= time) {
        ++step;
    }
    while (step > 0 && time_of(step) > time) {
        --step;
    }
    return step;
}

scan_position scan_timing::position_of(scan_step step) const {
    const auto within_slot = static_cast<unsigned>(step % steps_per_slot);
    const auto slot = static_cast<unsigned>(step % steps_per_period() / steps_per_slot);
    if (slot < grids_) {
        return {false, slot, 0, within_slot, dark_steps_};
    }
    const auto first_ks =
        static_cast<unsigned>(step / steps_per_period() % periods_per_key_scan()) *
        ks_pulses_per_slot;
    const unsigned pulses = std::min(ks_lines_ - first_ks, ks_pulses_per_slot);
    return {true, first_ks, scans_keys_at(step) ? pulses : 0, within_slot};
}

scan_step scan_timing::sample_step(unsigned ks) const {
    if (!has_key_slot_) {
        return steps_between_samples_ - 1;
    }
    const scan_step key_slot = (ks / ks_pulses_per_slot + 1) * steps_per_period() - steps_per_slot;
    return key_slot + ks % ks_pulses_per_slot * steps_per_ks_pulse + steps_per_ks_pulse / 2;
}

} // namespace tm16xx::detail
