#pragma once

#include <tm16xx/tc8168_panel.hpp>

namespace tm16xx {
namespace detail {
class tc8168_link;
}

/// A tc8168_panel that is driven by calls, for scripts and for platforms that have their own SPI
/// controller. There is no pin to bind. Calls during reset do nothing.
///
///     sc_time delay;
///     panel.shift(1 << 10 | 0x06, 18, delay); // C0, with D1 and D2
///     panel.latch(delay);
///
/// A call begins `delay` from now, or when the line is free, and adds its time on the wire to
/// `delay`. None of them waits. restore() and power_cycle() also take their turn on the line.
class tc8168_device : public tc8168_panel {
public:
    tc8168_device(const sc_core::sc_module_name& name, const tc8168_descriptor& descriptor,
                  const config& settings = {});
    ~tc8168_device() override;

    /// The default is 2 µs, at which the datasheet's figures are measured. Throws
    /// std::invalid_argument unless it is positive.
    void set_clock_period(std::chrono::nanoseconds period);
    std::chrono::nanoseconds clock_period() const;

    /// Clocks in the lowest `count` bits, up to 64, the highest first: bit n ends in stage n. It
    /// takes `count` clock periods.
    void shift(std::uint64_t bits, unsigned count, sc_core::sc_time& delay);

    /// Sets EN, which starts low, and takes half a clock period.
    void set_enable(bool high, sc_core::sc_time& delay);
    bool enabled() const;

    /// Pulses EN high.
    void latch(sc_core::sc_time& delay);

    /// The K lines that a closed key pulls low once all calls so far are through; bit 0 is K1.
    unsigned read_keys() const;

    bool has_queued_traffic() override;

protected:
    void on_reset() override;

private:
    using tc8168_panel::clk;
    using tc8168_panel::data;
    using tc8168_panel::en;

    void load(const std::vector<tc8168_state>& chain) override;

    std::unique_ptr<detail::tc8168_link> link_;
};

} // namespace tm16xx
