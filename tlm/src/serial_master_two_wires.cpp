// The part of serial_master that drives a two-wire chip. Like an I2C controller, it has open-drain
// outputs, so it only pulls a wire low or releases it. It submits each edge as a separate transfer,
// so the same code works at every abstraction level.

#include "serial_master.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>

namespace tm16xx::detail {
namespace {

picoseconds half_period(picoseconds period) {
    return std::chrono::floor<std::chrono::nanoseconds>(period / 2);
}

} // namespace

picoseconds serial_master::period(pacing pace) const {
    return std::chrono::nanoseconds{pace == pacing::untimed ? 0 : std::max(period_ns, 2U)};
}

void serial_master::set_open_drains(picoseconds time, bool clk, bool dio) {
    set_levels(time,
               {true, clk, dio ? dio_level::released : dio_level::low, false, chip_answer::none,
                clk_source::board_pull_up},
               host_kind::controller);
}

/// Generates one clock pulse that starts at `time`, and advances `time` to the end of the pulse.
/// Returns the level of DIO at the rising CLK edge.
bool serial_master::clock_bit(picoseconds& time, bool bit, pacing pace) {
    const picoseconds rise = time + half_period(period(pace));
    set_open_drains(time, false, bit);
    set_open_drains(rise, true, bit);
    time += period(pace);
    return link_.dio(rise);
}

void serial_master::start(pacing pace, sc_core::sc_time& delay) {
    driven_.reset();
    picoseconds time = start_request(pace, delay);
    if (pace == pacing::datasheet) {
        // Keep the bus idle for 1 µs after power-on or a reset. Otherwise a trace would not show
        // the first start condition.
        time = std::max(time, reset_at_ + std::chrono::microseconds{1});
    }
    if (transaction_.open || !link_.host().clk || !bit_on(link_.host().dio)) {
        // A start condition needs both wires to be high first. The chip may be holding DIO low, and
        // releases it only on a falling CLK edge, so send one clock pulse with DIO released.
        clock_bit(time, true, pace);
    }
    transaction_ = {true};
    set_open_drains(time, true, false);
    end_request(time + half_period(period(pace)), pace, delay);
}

void serial_master::stop(pacing pace, sc_core::sc_time& delay) {
    picoseconds time = start_request(pace, delay);
    clock_bit(time, false, pace);
    transaction_ = {};
    set_open_drains(time, true, true);
    end_request(time + half_period(period(pace)), pace, delay);
}

std::uint8_t serial_master::clock_two_wires(std::uint8_t byte, bool ninth_bit, pacing pace,
                                            sc_core::sc_time& delay) {
    picoseconds time = start_request(pace, delay);
    unsigned on_dio = 0;
    for (unsigned n = 0; n < 8; ++n) {
        const unsigned place = chip_.link.msb_first ? 7 - n : n;
        on_dio |= (clock_bit(time, (byte >> place & 1U) != 0, pace) ? 1U : 0U) << place;
    }
    acknowledged_ = !chip_.link.acknowledges || !clock_bit(time, ninth_bit, pace);
    if (transaction_.open) {
        take_byte(transaction_, byte, chip_);
    }
    end_request(time, pace, delay);
    return static_cast<std::uint8_t>(on_dio);
}

} // namespace tm16xx::detail
