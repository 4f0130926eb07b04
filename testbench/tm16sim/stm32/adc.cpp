#include "tm16sim/stm32/adc.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim::stm32 {

void converter::start() {
    if (is_active()) {
        return;
    }
    follow_clocks();
    plan_ = read_plan();
    if (!plan_.channels.empty()) {
        next_ = plan_.group != 0 ? next_ % plan_.channels.size() : 0;
        converting_.set_in(duration(plan_.channels[next_]));
    }
}

void converter::stop() {
    converting_.cancel();
    is_paused_ = false;
    next_ = 0;
}

void converter::resume() {
    if (is_paused_ && !is_held()) {
        is_paused_ = false;
        converting_.set_in(duration(plan_.channels[next_]));
    }
}

std::uint32_t converter::measure(unsigned channel, unsigned resolution) {
    const mcu_pin pin = channel < 8    ? mcu_pin{'A', channel}
                        : channel < 10 ? mcu_pin{'B', channel - 8}
                                       : mcu_pin{'C', channel - 10};
    mcu_.cpu.sync_if_needed();
    const double volts = channel < temperature_channel ? mcu_.world.volts_on(pin).value_or(0)
                                                       : internal_channel_volts(channel);
    const std::uint32_t full = bit(resolution);
    const double share = std::clamp(volts / mcu_.world.mcu.supply, 0.0, 1.0);
    return std::min(static_cast<std::uint32_t>(share * full), full - 1);
}

double converter::note_source_off(unsigned channel, const char* enable) {
    mcu_.note(fmt::format(
        "{} converts channel {} while {} is clear. The model returns 0 for that channel.",
        place().name, channel, enable));
    return 0;
}

void converter::converted() {
    // A left-aligned 6-bit result is aligned within the low byte, not within the halfword.
    const unsigned width = plan_.resolution == 6 ? 8 : 16;
    const std::uint32_t result = measure(plan_.channels[next_], plan_.resolution)
                                 << (plan_.is_left_aligned ? width - plan_.resolution : 0);
    const bool is_last = ++next_ == plan_.channels.size();
    is_paused_ = is_last ? is_continuous() : plan_.group == 0 || next_ % plan_.group != 0;
    if (is_last) {
        next_ = 0;
        plan_ = read_plan();
        is_paused_ = is_paused_ && !plan_.channels.empty();
    }
    deliver(result, is_last);
    resume();
}

} // namespace tm16sim::stm32
