#pragma once

#include <tm16xx/detail/register_file.hpp>
#include <tm16xx/serial_device.hpp>

namespace tm16xx::detail {

/// The bus-to-serial controller of `peripheral`: its registers, interrupt and reset.
class controller : public sc_core::sc_module, public register_file {
public:
    optional_out<bool> irq{"irq"};
    optional_in<bool> reset{"reset"};

    controller(const sc_core::sc_module_name& name, serial_device& device);

private:
    bool allows(const std::vector<register_access>& accesses) const override;
    void perform(register_access& access, sc_core::sc_time& delay) override;
    bool perform_dbg(register_access& access) override;

    void peek(register_access& access);
    void write(const register_access& access, sc_core::sc_time& delay);
    void send_command(std::uint8_t byte, sc_core::sc_time& delay);
    void write_ram(const register_access& access, sc_core::sc_time& delay);
    void read_keys(register_access& access, sc_core::sc_time& delay);

    bool irq_pending();
    void update_irq();
    void on_reset();

    serial_device& device_;
    serial_master& master_;
    bool in_reset_ = false;
    bool irq_enabled_ = false;
    std::uint64_t acknowledged_ = 0; ///< Changes of the key latch.
    sc_core::sc_event irq_due_;
};

} // namespace tm16xx::detail
