#pragma once

#include "basics/kernel.hpp"
#include <tm16xx/detail/target_protocol.hpp>

namespace tm16sim::rv32 {

/// A microsecond counter with one alarm. firmware/soc/soc.h describes its registers.
class timer : public sc_core::sc_module, tm16xx::detail::register_file {
public:
    tlm::tlm_target_socket<> socket{"socket"};
    sc_core::sc_out<bool> irq{"irq"};

    timer(const sc_core::sc_module_name& name, std::uint32_t cpu_clock_hz);

private:
    TM16XX_HAS_PROCESS(timer);

    void perform(tm16xx::detail::register_access& access, sc_core::sc_time& delay) override;
    bool perform_dbg(tm16xx::detail::register_access& /*access*/) override { return false; }
    void drive_irq();

    std::uint32_t cpu_clock_hz_;
    tm16xx::picoseconds alarm_ = tm16xx::detail::never;
    sc_core::sc_event due_;
    tm16xx::detail::target_protocol protocol_{"protocol", socket, *this, /*exact=*/false};
};

} // namespace tm16sim::rv32
