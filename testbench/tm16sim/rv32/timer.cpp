#include "tm16sim/rv32/timer.hpp"

namespace tm16sim::rv32 {
namespace {

using tm16xx::detail::access_rights;

enum timer_register : unsigned {
    time_register = 0x0,
    alarm_register = 0x4,
    cancel_register = 0x8,
    cpu_hz_register = 0xC,
};

} // namespace

timer::timer(const sc_core::sc_module_name& name, std::uint32_t cpu_clock_hz)
    : sc_module{name}, register_file{{{time_register, 4, access_rights::read},
                                      {alarm_register, 4, access_rights::write},
                                      {cancel_register, 4, access_rights::write},
                                      {cpu_hz_register, 4, access_rights::read}}},
      cpu_clock_hz_{cpu_clock_hz} {
    SC_METHOD(drive_irq);
    sensitive << due_;
    dont_initialize();
}

void timer::perform(tm16xx::detail::register_access& access, sc_core::sc_time& delay) {
    using std::chrono::microseconds;
    const auto time = std::chrono::floor<microseconds>(
        tm16xx::detail::from_sc_time(sc_core::sc_time_stamp() + delay));
    const auto count = static_cast<std::uint32_t>(time.count());

    switch (access.offset) {
    case time_register:
        access.answer(count);
        break;
    case cpu_hz_register:
        access.answer(cpu_clock_hz_);
        break;
    case alarm_register:
        // The counter wraps, so half of its values lie ahead and half have passed.
        alarm_ = time + microseconds{static_cast<std::int32_t>(access.merged(0) - count)};
        due_.notify(delay);
        break;
    default:
        alarm_ = tm16xx::detail::never;
        due_.notify(delay);
    }
}

void timer::drive_irq() {
    const bool ringing = tm16xx::detail::now() >= alarm_;
    irq.write(ringing);
    if (!ringing) {
        tm16xx::detail::notify_at(due_, alarm_);
    }
}

} // namespace tm16sim::rv32
