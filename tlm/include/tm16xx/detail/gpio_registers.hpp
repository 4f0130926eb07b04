#pragma once

#include <tm16xx/detail/register_file.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx::detail {

/// Implements the registers of `gpio_port`. It passes every change of a pin to all connected
/// devices.
class gpio_registers : public register_file {
public:
    gpio_registers(std::vector<serial_device*> devices, abstraction level);

    bool waits() const override;

private:
    void perform(register_access& access, sc_core::sc_time& delay) override;
    bool perform_dbg(register_access& access) override;

    /// Returns the variable that holds the writable register at `offset`.
    std::uint32_t& stored(unsigned offset);
    /// Returns the value of the INPUT register, given the level on DIO.
    std::uint32_t input(bool dio) const;
    bool read_dio(sc_core::sc_time& delay) const;
    drive drive_of(std::uint32_t pin) const;
    void set_pins(sc_core::sc_time& delay);

    std::vector<serial_device*> devices_;
    bool chips_pull_up_ = false; ///< True if any of the chips or boards has a pull-up on DIO.
    picoseconds next_change_{};  ///< The earliest time at which the pins may change again.
    std::uint32_t output_ = 0;
    std::uint32_t direction_ = 0;
    std::uint32_t pull_up_ = 0;
};

} // namespace tm16xx::detail
