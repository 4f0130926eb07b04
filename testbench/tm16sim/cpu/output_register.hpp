#pragma once

#include <tm16xx/detail/target_protocol.hpp>

#include <functional>

namespace tm16sim::rv32 {

/// One write-only word, whose values go to a function at the simulated time of the write.
class output_register : public sc_core::sc_module, tm16xx::detail::register_file {
public:
    tlm::tlm_target_socket<> socket{"socket"};

    output_register(const sc_core::sc_module_name& name, std::function<void(std::uint32_t)> written)
        : sc_module{name}, register_file{{{0, 4, tm16xx::detail::access_rights::write}}},
          written_{std::move(written)} {}

private:
    void perform(tm16xx::detail::register_access& access, sc_core::sc_time& /*delay*/) override {
        written_(access.merged(0));
    }
    bool perform_dbg(tm16xx::detail::register_access& /*access*/) override { return false; }

    std::function<void(std::uint32_t)> written_;
    tm16xx::detail::target_protocol protocol_{"protocol", socket, *this, /*exact=*/true};
};

} // namespace tm16sim::rv32
