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

std::optional<std::uint32_t> timer::read(const access& part) {
    if (part.offset == time_register) {
        return static_cast<std::uint32_t>(time_after(part.delay).count());
    }
    return part.offset == cpu_hz_register ? std::optional{cpu_clock_hz_} : std::nullopt;
}

bool timer::write(const access& part, std::uint32_t value) {
    if (part.offset == alarm_register) {
        // The counter wraps, so an alarm up to 2^31 microseconds ahead is taken to be in the
        // future, and any other alarm to be in the past.
        const microseconds time = time_after(part.delay);
        const auto count = static_cast<std::uint32_t>(time.count());
        alarm_ = time + microseconds{static_cast<std::int32_t>(value - count)};
    } else if (part.offset == cancel_register) {
        alarm_ = tm16xx::never;
    } else {
        return false;
    }
    due_.notify(part.delay);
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
