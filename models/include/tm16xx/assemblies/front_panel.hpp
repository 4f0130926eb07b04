#pragma once

#include <tm16xx/assemblies/chip_device.hpp>
#include <tm16xx/basics/pins.hpp>

namespace tm16xx {
namespace detail {
class wired_chip;
}

/// A chip with its keys, LEDs and a checker, behind the three serial pins (see serial_pins).
/// Several can share CLK and a resolved DIO, with an STB each.
class front_panel : public chip_device, public serial_pins {
public:
    front_panel(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                const config& settings = {});
    ~front_panel() override;

    /// Optional: tells that the host reads DIO, `delay` from now and before its next edge. The rule
    /// early-sample needs that.
    void host_reads_dio(const sc_core::sc_time& delay = sc_core::SC_ZERO_TIME);

    chip_state save() override;
    void restore(const chip_state& state) override;

private:
    void before_end_of_elaboration() override;
    void catch_up() override;
    void keys_changed() override;
    void listen();

    std::unique_ptr<detail::wired_chip> parts_;
};

} // namespace tm16xx
