// The host's end of a two-wire bus. Like an I2C controller, it only ever pulls a wire low or
// releases it. It sends single edges, so the same code serves every level of abstraction.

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

/// Gives one clock pulse from `time` on, and moves `time` to its end. Returns DIO at rising CLK.
bool serial_master::clock_bit(picoseconds& time, bool bit, pacing pace) {
    const picoseconds rise = time + half_period(period(pace));
    set_open_drains(time, false, bit);
    set_open_drains(rise, true, bit);
    time += period(pace);
    return link_.dio(rise);
}

void serial_master::start(pacing pace, sc_core::sc_time& delay) {
    driven_.reset();
    picoseconds time = take_turn(pace, delay);
    if (pace == pacing::datasheet) {
        // The bus is idle for a moment before the first start too, so that a trace shows it.
        time = std::max(time, reset_at_ + std::chrono::microseconds{1});
    }
    if (transaction_.open || !link_.host().clk || !bit_on(link_.host().dio)) {
        clock_bit(time, true, pace); // The chip lets go of DIO only when CLK falls.
    }
    transaction_ = {true};
    set_open_drains(time, true, false);
    end(time + half_period(period(pace)), pace, delay);
}

void serial_master::stop(pacing pace, sc_core::sc_time& delay) {
    picoseconds time = take_turn(pace, delay);
    clock_bit(time, false, pace);
    transaction_ = {};
    set_open_drains(time, true, true);
    end(time + half_period(period(pace)), pace, delay);
}

std::uint8_t serial_master::clock_two_wires(std::uint8_t byte, bool ninth_bit, pacing pace,
                                            sc_core::sc_time& delay) {
    picoseconds time = take_turn(pace, delay);
    unsigned on_dio = 0;
    for (unsigned n = 0; n < 8; ++n) {
        const unsigned place = chip_.link.msb_first ? 7 - n : n;
        on_dio |= (clock_bit(time, (byte >> place & 1U) != 0, pace) ? 1U : 0U) << place;
    }
    acknowledged_ = !chip_.link.acknowledges || !clock_bit(time, ninth_bit, pace);
    if (transaction_.open) {
        take_byte(transaction_, byte, chip_);
    }
    end(time, pace, delay);
    return static_cast<std::uint8_t>(on_dio);
}

} // namespace tm16xx::detail
