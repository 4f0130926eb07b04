#pragma once

#include "tm16sim/captures/capture.hpp"
#include "tm16sim/cpu/mcu_pin.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

namespace tm16sim {

/// Records what the firmware does with all of its pins, including pins that are not wired to the
/// chip. The log counts each pin's edges, stores the earliest edges in order, and notes which pins
/// the firmware has read. The class pin_roles uses the log to detect a wrong --pins option.
class pin_log {
public:
    /// A set of pins. It has one bit mask for each port, starting with port A.
    using pin_set = std::array<std::uint16_t, 16>;

    /// The pins that the firmware has read. There are two sets, because a read of a whole port does
    /// not show which pin the firmware is interested in.
    struct sampled_pins {
        pin_set possibly{}; ///< The pins that were part of any read.
        pin_set surely{};   ///< The pins that were read on their own.

        bool may_include(mcu_pin pin) const;
        /// Returns the pin in `surely` if there is exactly one, and nothing otherwise.
        std::optional<mcu_pin> only_certain_pin() const;
    };

    /// Records a change on a port. `moved` is the mask of the pins that have just started or
    /// stopped being driven low. `low` is the mask of all pins that are driven low now.
    void add(char port, unsigned moved, unsigned low);

    /// Records that the firmware or its SPI controller has read the input pins in the mask
    /// `inputs`.
    void sampled(char port, unsigned inputs) {
        const auto pins = static_cast<std::uint16_t>(inputs);
        latest_.possibly[index_of(port)] |= pins;
        if ((pins & (pins - 1)) == 0) {
            latest_.surely[index_of(port)] |= pins;
        }
        has_sampled_ = true;
    }

    /// Returns the pins that have changed. A pin's index in this list is called its probe number.
    /// The entries of samples() hold the pins' levels by probe number.
    const std::vector<mcu_pin>& pins() const { return pins_; }
    /// Returns the probe number of a pin, or pins().size() if the pin has never changed.
    std::size_t probe_of(mcu_pin pin) const;
    std::uint64_t edges_of(mcu_pin pin) const;

    /// Returns the levels of all pins after each change, up to a limit on the number of changes.
    /// The samples have no time stamps.
    const std::deque<sample>& samples() const { return samples_; }
    bool has_all_changes() const { return samples_.size() < max_samples; }

    /// Returns the pins that were read while `strobe` was low.
    sampled_pins sampled_under(mcu_pin strobe) const;
    bool was_ever_sampled(mcu_pin pin) const;

private:
    static constexpr std::size_t max_samples = 30'000;

    struct history {
        std::uint64_t edges = 0;
        bool is_low = false;
        sampled_pins while_low;
    };

    static std::size_t index_of(char port) { return static_cast<std::size_t>(port - 'A') % 16; }
    void record_latest_reads();

    std::vector<mcu_pin> pins_;
    std::vector<history> histories_; ///< The history of each pin, in the order of `pins_`.
    std::deque<sample> samples_{sample{}};
    sampled_pins latest_; ///< The pins that have been read since any pin last changed.
    sampled_pins earlier_;
    bool has_sampled_ = false;
};

} // namespace tm16sim
