#pragma once

#include <tm16xx/detail/register_file.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx::detail {

/// The memory-mapped serial controller inside `peripheral`. It turns register accesses into serial
/// transactions, and raises an interrupt when the chip's key latch changes.
class controller : public sc_core::sc_module, public register_file {
public:
    optional_out<bool> irq{"irq"};

    controller(const sc_core::sc_module_name& name, serial_device& device, pacing chosen);

    bool waits() const override;
    /// Returns the registers to their reset values.
    void reset();

private:
    std::unique_lock<fair_mutex> claim_line(const std::vector<register_access>& accesses,
                                            sc_core::sc_time& delay) override;
    bool allows(const std::vector<register_access>& accesses) const override;
    void perform(register_access& access, sc_core::sc_time& delay) override;
    bool perform_dbg(register_access& access) override;

    /// Reads a register without any side effect or serial traffic.
    void peek(register_access& access);
    void write(const register_access& access, sc_core::sc_time& delay);
    void send_command(std::uint8_t byte, sc_core::sc_time& delay);
    void write_ram(const register_access& access, sc_core::sc_time& delay);
    void write_digits(const register_access& access, sc_core::sc_time& delay);
    void read_keys(register_access& access, sc_core::sc_time& delay);

    bool irq_pending();
    void update_irq();

    serial_device& device_;
    serial_master& master_;
    pacing pace_;
    bool irq_enabled_ = false;
    std::uint64_t acknowledged_ = 0; ///< The key latch's change count when the IRQ was cleared.
    sc_core::sc_event irq_due_;
};

} // namespace tm16xx::detail
