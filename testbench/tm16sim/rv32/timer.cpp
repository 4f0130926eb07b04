#include "tm16sim/rv32/timer.hpp"

namespace tm16sim::rv32 {
namespace {

using std::chrono::microseconds;

enum timer_register : unsigned {
    time_register = 0x0,
    alarm_register = 0x4,
    cancel_register = 0x8,
    cpu_hz_register = 0xC,
};

microseconds time_after(const sc_core::sc_time& delay) {
    return std::chrono::floor<microseconds>(tm16xx::from_sc_time(sc_core::sc_time_stamp() + delay));
}

} // namespace

timer::timer(const sc_core::sc_module_name& name, std::uint32_t cpu_clock_hz)
    : word_registers{name, cpu_hz_register + 4}, cpu_clock_hz_{cpu_clock_hz} {
    SC_METHOD(drive_irq);
    sensitive << due_;
    dont_initialize();
}

std::optional<std::uint32_t> timer::read(std::uint32_t offset, sc_core::sc_time& delay) {
    if (offset == time_register) {
        return static_cast<std::uint32_t>(time_after(delay).count());
    }
    return offset == cpu_hz_register ? std::optional{cpu_clock_hz_} : std::nullopt;
}

bool timer::write(std::uint32_t offset, std::uint32_t value, sc_core::sc_time& delay) {
    if (offset == alarm_register) {
        // The counter wraps, so half of its values lie ahead and half have passed.
        const microseconds time = time_after(delay);
        const auto count = static_cast<std::uint32_t>(time.count());
        alarm_ = time + microseconds{static_cast<std::int32_t>(value - count)};
    } else if (offset == cancel_register) {
        alarm_ = tm16xx::never;
    } else {
        return false;
    }
    due_.notify(delay);
    return true;
}

void timer::drive_irq() {
    const bool ringing = tm16xx::now() >= alarm_;
    irq.write(ringing);
    if (!ringing) {
        tm16xx::notify_at(due_, alarm_);
    }
}

} // namespace tm16sim::rv32
