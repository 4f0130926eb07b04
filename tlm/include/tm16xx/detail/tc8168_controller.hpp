#pragma once

#include <tm16xx/detail/register_file.hpp>
#include <tm16xx/tc8168_device.hpp>

namespace tm16xx::detail {

/// Implements the registers of tc8168_peripheral by calling the functions of a tc8168_device.
class tc8168_controller : public register_file {
public:
    explicit tc8168_controller(tc8168_device& device);

    /// Returns the registers to their reset values.
    void reset();

private:
    bool allows(const std::vector<register_access>& accesses) const override;
    void perform(register_access& access, sc_core::sc_time& delay) override;
    bool perform_dbg(register_access& access) override;

    std::uint32_t value_of(unsigned offset) const;

    tc8168_device& device_;
    unsigned length_ = tc8168_descriptor::stages;
};

} // namespace tm16xx::detail
