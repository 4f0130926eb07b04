#include "tc8168_link.hpp"
#include <tm16xx/detail/tc8168_controller.hpp>

#include <tm16xx/tc8168_registers.hpp>

namespace tm16xx::detail {

tc8168_controller::tc8168_controller(tc8168_device& device)
    : register_file{{
          {registers::tc8168::id, 4, access_rights::read},
          {registers::tc8168::clock_ns, 4, access_rights::read_write},
          {registers::tc8168::shift, 4, access_rights::write},
          {registers::tc8168::latch, 4, access_rights::write},
          {registers::tc8168::enable, 4, access_rights::read_write},
          {registers::tc8168::length, 4, access_rights::read_write},
          {registers::tc8168::keys, 4, access_rights::read},
          {registers::tc8168::chain, 4, access_rights::read},
      }},
      device_{device} {}

void tc8168_controller::reset() {
    device_.set_clock_period(tc8168_link::default_period);
    length_ = tc8168_descriptor::stages;
}

bool tc8168_controller::allows(const std::vector<register_access>& accesses) const {
    if (device_.follow_reset()) {
        return false;
    }
    std::uint32_t period = value_of(registers::tc8168::clock_ns);
    std::uint32_t length = length_;
    for (const register_access& access : accesses) {
        if (access.write && access.offset == registers::tc8168::clock_ns) {
            period = access.merged(period);
        } else if (access.write && access.offset == registers::tc8168::length) {
            length = access.merged(length);
        }
        if (period == 0 || length == 0 || length > 32) {
            return false;
        }
    }
    return true;
}

void tc8168_controller::perform(register_access& access, sc_core::sc_time& delay) {
    if (!access.write) {
        access.answer(value_of(access.offset));
        return;
    }
    const std::uint32_t value = access.merged(value_of(access.offset));
    switch (access.offset) {
    case registers::tc8168::clock_ns:
        device_.set_clock_period(std::chrono::nanoseconds{value});
        break;
    case registers::tc8168::shift:
        device_.shift(value, length_, delay);
        break;
    case registers::tc8168::latch:
        device_.latch(delay);
        break;
    case registers::tc8168::enable:
        device_.set_enable((value & 1U) != 0, delay);
        break;
    case registers::tc8168::length:
        length_ = value;
        break;
    default:
        break;
    }
}

bool tc8168_controller::perform_dbg(register_access& access) {
    if (!access.write) {
        access.answer(value_of(access.offset));
    }
    return !access.write;
}

std::uint32_t tc8168_controller::value_of(unsigned offset) const {
    switch (offset) {
    case registers::tc8168::id:
        return registers::tc8168::id_value;
    case registers::tc8168::clock_ns:
        return static_cast<std::uint32_t>(device_.clock_period().count());
    case registers::tc8168::enable:
        return device_.enabled() ? 1 : 0;
    case registers::tc8168::length:
        return length_;
    case registers::tc8168::keys:
        return device_.read_keys();
    case registers::tc8168::chain:
        return device_.wiring().chain;
    default:
        return 0;
    }
}

} // namespace tm16xx::detail
