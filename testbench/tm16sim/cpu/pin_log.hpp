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

/// What firmware has done with all its pins, wired or not: how often each has moved, the first of
/// their changes, and which of them it has sampled.
class pin_log {
public:
    /// A set of pins, with a word for each port from A on.
    using pin_set = std::array<std::uint16_t, 16>;

    struct sampled_pins {
        pin_set possibly{}; ///< A read of a whole port does not tell which pin is meant.
        pin_set surely{};   ///< These were sampled by themselves.

        bool may_include(mcu_pin pin) const;
        /// The pin that was surely sampled, if there is just one.
        std::optional<mcu_pin> only_sure_one() const;
    };

    /// The pins of `moved` have just begun or ceased to be driven low. `low` has all that now are.
    void add(char port, unsigned moved, unsigned low);

    /// The firmware, or its SPI controller, samples these pins of a port, which it does not drive.
    void sampled(char port, unsigned inputs) {
        const auto pins = static_cast<std::uint16_t>(inputs);
        latest_.possibly[index_of(port)] |= pins;
        if ((pins & (pins - 1)) == 0) {
            latest_.surely[index_of(port)] |= pins;
        }
        has_sampled_ = true;
    }

    /// The pins that have moved. A pin's place in this list is its probe in samples().
    const std::vector<mcu_pin>& pins() const { return pins_; }
    /// Returns pins().size() for a pin that has never moved.
    std::size_t probe_of(mcu_pin pin) const;
    std::uint64_t edges_of(mcu_pin pin) const;

    /// The levels after each of the first changes. They have no times.
    const std::deque<sample>& samples() const { return samples_; }
    bool has_all_changes() const { return samples_.size() < max_samples; }

    /// The pins that were sampled while `strobe` was low.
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
    void file_samples();

    std::vector<mcu_pin> pins_;
    std::vector<history> histories_; ///< In the order of `pins_`.
    std::deque<sample> samples_{sample{}};
    sampled_pins latest_; ///< Since the last change of a pin.
    sampled_pins earlier_;
    bool has_sampled_ = false;
};

} // namespace tm16sim
