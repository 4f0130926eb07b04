#include "serial_master.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>

namespace tm16xx::detail {

using sc_core::sc_time;

picoseconds serial_master::begin(const sc_time& delay) const {
    return std::max(from_sc_time(sc_core::sc_time_stamp() + delay), free_at_);
}

void serial_master::end(picoseconds time, sc_time& delay) {
    free_at_ = time;
    delay = std::max(delay, to_sc_time(time - now()));
}

void serial_master::set_levels(picoseconds time, serial_levels levels) {
    last_change_ = time;
    link_.submit({time, transfer::levels, 0, 0, levels});
}

void serial_master::select(sc_time& delay) {
    if (selected()) {
        return;
    }
    // STB is high for a legal pulse before the first frame too, so a trace shows it fall.
    const picoseconds time = std::max(begin(delay), reset_at_ + limits_.stb_pulse);
    serial_levels levels = link_.host();
    levels.stb = false;
    set_levels(time, levels);
    end(time + std::chrono::nanoseconds{std::max(period_ns / 2, 1U)}, delay);
}

void serial_master::deselect(sc_time& delay) {
    if (!selected()) {
        return;
    }
    const picoseconds time = std::max(begin(delay), frame_until_);
    serial_levels levels = link_.host();
    levels.stb = true;
    levels.dio = dio_level::released;
    set_levels(time, levels);
    end(time + limits_.stb_pulse, delay);
}

std::uint8_t serial_master::write(std::uint8_t byte, sc_time& delay) {
    return clock(transfer::write, byte, delay);
}

std::uint8_t serial_master::read(sc_time& delay) {
    return clock(transfer::read, 0xFF, delay);
}

std::uint8_t serial_master::clock(transfer::kind_type kind, std::uint8_t byte, sc_time& delay) {
    const transfer clocks{
        std::max(begin(delay), next_clock_), kind, byte, 0, link_.host(), std::max(period_ns, 2U)};
    const bool was_reading = reading();
    const std::uint8_t on_dio = link_.submit(clocks);

    last_change_ = clocks.last_edge();
    frame_until_ = last_change_ + limits_.clk_to_stb;
    if (reading() && !was_reading) {
        next_clock_ = last_change_ + limits_.read_wait;
    }
    end(clocks.time + 8 * clocks.period(), delay);
    return on_dio;
}

void serial_master::drive(serial_levels levels, sc_time& delay) {
    const picoseconds time = next_change(delay);
    set_levels(time, levels);
    end(time, delay);
}

picoseconds serial_master::next_change(const sc_time& delay) const {
    return std::max(begin(delay), last_change_ + std::chrono::nanoseconds{1});
}

void serial_master::poke(unsigned address, std::uint8_t value) {
    link_.submit({std::max(now(), last_change_), transfer::poke, value,
                  static_cast<std::uint8_t>(address), link_.host()});
}

void serial_master::reset() {
    link_.reset();
    period_ns = default_period_ns;
    reset_at_ = last_change_ = next_clock_ = frame_until_ = now();
    free_at_ = link_.save().time;
}

} // namespace tm16xx::detail
