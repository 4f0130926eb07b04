#pragma once

/// @file
/// Declares `tc8168_device`, a chain of TC8168 chips that you drive through function calls.

#include <tm16xx/tc8168_panel.hpp>

namespace tm16xx {
namespace detail {
class tc8168_link;
}

/// A chain of TC8168 chips with their LEDs and keys, which you drive through function calls instead
/// of signals.
///
/// Use this class in a test, or if your platform has its own model of an SPI controller. You do not
/// need to bind any pin. This example turns on the outputs C0, D1 and D2:
///
///     sc_time delay;
///     panel.shift(1 << 10 | 0x06, 18, delay);
///     panel.latch(delay);
///
/// The `delay` parameter works as in TLM-2.0's b_transport(): it is the caller's local time, as an
/// offset from sc_time_stamp(). A call takes effect at that time, or when earlier calls have
/// finished if that is later. The call adds its own duration to `delay`, and never waits.
/// restore() and power_cycle() also take effect only after earlier calls have finished.
///
/// The chips ignore all calls while the `reset` port is high.
class tc8168_device : public tc8168_panel {
public:
    /// Creates the device. Only config::board and config::severities are used from `settings`.
    tc8168_device(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor,
                  const config& settings = {});
    ~tc8168_device() override;

    /// Sets the period of the shift clock. The default is 2 µs, which is the period that the
    /// datasheet uses for its measurements. Throws std::invalid_argument unless `period` is
    /// positive.
    void set_clock_period(std::chrono::nanoseconds period);
    /// Returns the period of the shift clock.
    std::chrono::nanoseconds clock_period() const;

    /// Shifts in the lowest `count` bits of `bits`, which takes `count` clock periods.
    ///
    /// The most significant of those bits is sent first, so bit n ends up in stage n of the shift
    /// register. Throws std::invalid_argument if `count` is greater than 64.
    void shift(std::uint64_t bits, unsigned count, sc_core::sc_time& delay);

    /// Drives the latch enable pin, EN, high or low, which takes half a clock period. EN is
    /// initially low.
    void set_enable(bool high, sc_core::sc_time& delay);
    /// Returns true if EN is high after all calls so far have taken effect.
    bool enabled() const;

    /// Pulses EN high and then low, which copies the shift register to the outputs.
    void latch(sc_core::sc_time& delay);

    /// Returns a mask of the K lines that will be low once all earlier calls have taken effect. A
    /// pressed key pulls its K line low. Bit 0 is K1.
    unsigned read_keys() const;

    /// Returns true if some calls are still waiting for their simulation time.
    bool has_queued_traffic() override;

protected:
    /// Discards queued calls and power-cycles the chips when `reset` changes.
    void on_reset() override;

private:
    using tc8168_panel::clk;
    using tc8168_panel::data;
    using tc8168_panel::en;

    void load(const std::vector<tc8168_state>& chain) override;

    std::unique_ptr<detail::tc8168_link> link_;
};

} // namespace tm16xx
