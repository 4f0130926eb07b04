#pragma once

#include <tm16xx/chip.hpp>
#include <tm16xx/chip_device.hpp>

namespace tm16xx {
namespace detail {
class serial_link;
class serial_master;
} // namespace detail

/// A chip on its board, driven byte by byte: for platforms that have their own SPI controller.
///
///     sc_time delay;
///     panel.select(delay);
///     panel.exchange(0x8F, delay);
///     panel.deselect(delay);
///
/// A call begins `delay` from now, or when the line is free, and adds its time on the wire to
/// `delay`. None of them waits. The first frame begins 1 µs after power-on at the earliest.
class serial_device : public chip_device {
public:
    /// The wires in front of the chip, to listen to, and the chip, to bind its outputs.
    struct pin_level {
        sc_core::sc_signal_in_if<bool>& stb;
        sc_core::sc_signal_in_if<bool>& clk;
        sc_core::sc_signal_in_if<sc_dt::sc_logic>& dio;
        tm16xx::chip& chip;
    };

    serial_device(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                  const config& settings = {});
    ~serial_device() override;

    /// The default is 1 µs. One that is too short gives findings, and stale bits in reads.
    void set_clock_period(std::chrono::nanoseconds period);

    void select(sc_core::sc_time& delay);
    void deselect(sc_core::sc_time& delay);

    /// Clocks eight bits, bit 0 first, and returns what was on DIO. After a read command the host
    /// lets go of DIO, so `byte` is a dummy and the result is the chip's. Without select(), the
    /// chip ignores the clocks.
    std::uint8_t exchange(std::uint8_t byte, sc_core::sc_time& delay);

    /// Throws std::logic_error unless config::level is abstraction::pins.
    pin_level pins();

    chip_state save() override;
    void restore(const chip_state& state) override;
    const sc_core::sc_event& picture_changed() override;
    bool has_queued_traffic() override;

    /// Internal.
    detail::serial_link& link() const { return *link_; }
    detail::serial_master& master() const { return *master_; }

private:
    void catch_up() override;
    void keys_changed() override;
    bool display_on_ahead() const override;

    std::unique_ptr<detail::serial_link> link_;
    std::unique_ptr<detail::serial_master> master_;
};

} // namespace tm16xx
