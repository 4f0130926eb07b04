#pragma once

#include <tm16xx/detail/register_file.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx::detail {

/// The registers of `gpio_port`.
class gpio_registers : public register_file {
public:
    gpio_registers(std::vector<serial_device*> devices, abstraction level);

    bool waits() const override;

private:
    void perform(register_access& access, sc_core::sc_time& delay) override;
    bool perform_dbg(register_access& access) override;

    std::uint32_t& stored(unsigned offset);
    std::uint32_t input(bool dio) const;
    bool read_dio(sc_core::sc_time& delay) const;
    drive drive_of(std::uint32_t pin) const;
    void set_pins(sc_core::sc_time& delay);

    std::vector<serial_device*> devices_;
    bool chips_pull_up_ = false;
    picoseconds next_change_{};
    std::uint32_t output_ = 0;
    std::uint32_t direction_ = 0;
    std::uint32_t pull_up_ = 0;
};

} // namespace tm16xx::detail
