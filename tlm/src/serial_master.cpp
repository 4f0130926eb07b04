#include "serial_master.hpp"

#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <utility>

namespace tm16xx::detail {

using sc_core::sc_time;

std::uint32_t serial_master::default_period_ns() const {
    using std::chrono::nanoseconds;
    return static_cast<std::uint32_t>(
        std::max<picoseconds>(nanoseconds{1000}, limits_.read_clk_period) / nanoseconds{1});
}

picoseconds serial_master::begin(const sc_time& delay) const {
    return std::max(from_sc_time(sc_core::sc_time_stamp() + delay), free_at_);
}

picoseconds serial_master::start_request(pacing pace, const sc_time& delay) {
    if (pace == pacing::untimed) {
        return std::max(now(), free_at_);
    }
    const picoseconds asked = from_sc_time(sc_core::sc_time_stamp() + delay);
    watch_lag(asked);
    return std::max(asked, free_at_);
}

// Warns if a caller ignores the delay that each call returns, so that its traffic piles up.
//
// One late request proves nothing, because any initiator can find the bus busy with another
// initiator's long burst. But a correct initiator then waits until its request has finished. A
// caller that ignores the delay makes many more requests before the bus becomes free.
void serial_master::watch_lag(picoseconds asked) {
    constexpr std::chrono::milliseconds noticeable{10};
    constexpr unsigned more_than_any_bus_has_initiators = 16;
    if (free_at_ - asked < noticeable || warned_of_lag_) {
        return;
    }
    if (asked >= backlog_end_) {
        backlog_end_ = free_at_;
        late_calls_ = 0;
    }
    if (++late_calls_ == more_than_any_bus_has_initiators) {
        warned_of_lag_ = true;
        const std::string text = std::string{link_.get_parent_object()->name()} +
                                 ": serial traffic is piling up, and the display is " +
                                 format_time(free_at_ - asked) +
                                 " behind the host. Wait for the delay that each call returns, or "
                                 "set config::pacing to pacing::untimed.";
        SC_REPORT_WARNING("tm16xx/lag", text.c_str());
    }
}

void serial_master::end_request(picoseconds time, pacing pace, sc_time& delay) {
    free_at_ = time;
    if (pace != pacing::untimed) {
        link_.advance_caller_to(time, delay);
    }
}

void serial_master::set_levels(picoseconds time, serial_levels levels, host_kind by) {
    last_change_ = time;
    // Limiting the slack to one second makes it fit in 32 bits, and no timing limit is that long.
    const auto slack = std::chrono::ceil<std::chrono::nanoseconds>(
        std::clamp<picoseconds>(std::exchange(slack_, {}), {}, std::chrono::seconds{1}));
    link_.submit({time, transfer::levels, 0, 0, levels, by, true, 0,
                  static_cast<std::uint32_t>(slack.count())});
}

void serial_master::select(pacing pace, sc_time& delay) {
    if (selected()) {
        return;
    }
    if (chip_.link.two_wire) {
        start(pace, delay);
        return;
    }
    driven_.reset();
    picoseconds time = start_request(pace, delay);
    picoseconds lead{};
    if (pace == pacing::datasheet) {
        // Keep STB high for its minimum pulse width after power-on or a reset. Otherwise a trace
        // would not show the falling edge that begins the first transaction.
        time = std::max(time, reset_at_ + limits_.stb_pulse);
        lead = std::chrono::nanoseconds{std::max(period_ns / 2, 1U)};
    }
    serial_levels levels = link_.host();
    levels.stb = false;
    set_levels(time, levels, host_kind::controller);
    end_request(time + lead, pace, delay);
}

void serial_master::deselect(pacing pace, sc_time& delay) {
    if (!selected()) {
        return;
    }
    if (chip_.link.two_wire) {
        stop(pace, delay);
        return;
    }
    const bool with_gaps = pace == pacing::datasheet;
    const picoseconds time =
        std::max(start_request(pace, delay), with_gaps ? earliest_deselect_ : picoseconds{});
    serial_levels levels = link_.host();
    levels.stb = true;
    levels.dio = dio_level::released;
    set_levels(time, levels, host_kind::controller);
    end_request(with_gaps ? time + limits_.stb_pulse : time, pace, delay);
}

std::uint8_t serial_master::write(std::uint8_t byte, pacing pace, sc_time& delay) {
    return chip_.link.two_wire ? clock_two_wires(byte, true, pace, delay)
                               : clock(transfer::write, byte, pace, delay);
}

std::uint8_t serial_master::read(pacing pace, sc_time& delay, bool acknowledge) {
    return chip_.link.two_wire ? clock_two_wires(0xFF, !acknowledge, pace, delay)
                               : clock(transfer::read, 0xFF, pace, delay);
}

std::uint8_t serial_master::clock(transfer::kind_type kind, std::uint8_t byte, pacing pace,
                                  sc_time& delay) {
    const picoseconds time = std::max(start_request(pace, delay),
                                      pace == pacing::datasheet ? earliest_clock_ : picoseconds{});
    const transfer clocks{time,         kind,
                          byte,         0,
                          link_.host(), host_kind::controller,
                          true,         pace == pacing::untimed ? 0 : std::max(period_ns, 2U)};
    const bool was_reading = reading();
    const std::uint8_t on_dio = link_.submit(clocks);

    last_change_ = clocks.last_edge();
    earliest_deselect_ = last_change_ + limits_.clk_to_stb;
    if (reading() && !was_reading) {
        earliest_clock_ = last_change_ + limits_.read_wait;
    }
    end_request(clocks.time + 8 * clocks.period(), pace, delay);
    return on_dio;
}

void serial_master::drive(serial_levels levels, const sc_time& delay) {
    driven_ = levels;
    free_at_ = begin(delay);
    set_levels(free_at_, levels, host_kind::pins);
}

void serial_master::poke(unsigned address, std::uint8_t value) {
    link_.submit({std::max(now(), last_change_), transfer::poke, value,
                  static_cast<std::uint8_t>(address), link_.host()});
}

void serial_master::reset(bool held) {
    link_.reset(held ? std::nullopt : driven_);
    transaction_ = {};
    acknowledged_ = true;
    reset_at_ = last_change_ = earliest_clock_ = earliest_deselect_ = now();
    free_at_ = link_.save().time;
}

} // namespace tm16xx::detail
