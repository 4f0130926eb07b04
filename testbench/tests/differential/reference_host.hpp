#pragma once

#include "tests/differential/sequence.hpp"

#include <algorithm>
#include <utility>

namespace differential {

/// Predicts the edges that a `serial_device` must produce, according to its documentation.
class reference_host {
public:
    reference_host() = default;
    explicit reference_host(const reference::variant& chip) : read_wait_{chip.read_wait_ns} {}

    /// Returns the steps of an access that begins at `start`. The first step is the access itself,
    /// and the other steps are its edges.
    std::vector<step> plan(bus_access access, ns start) {
        now_ = start;
        steps_.assign(1, {});
        perform(access, *this);
        access.duration = now_ - start;
        steps_.front() = {start, std::move(access)};
        return std::exchange(steps_, {});
    }

    /// Returns the time at which the last byte took effect.
    ns last_rise() const { return last_rise_; }

    bool reading() const { return reading_; }

    /// Records a power cycle, after which the rest of the transaction is neither a command nor a
    /// read.
    void lose_frame() { command_next_ = reading_ = false; }

    void set_period(ns period) { period_ = period; }

    void select() {
        pins_.stb = false;
        drive_for(period_ / 2);
        command_next_ = true;
    }

    void deselect() {
        now_ = std::max(now_, last_rise_ + gap);
        pins_.stb = pins_.dio = true;
        drive_for(gap);
        reading_ = waiting_ = false;
    }

    std::uint8_t exchange(std::uint8_t byte, bool sampled) {
        if (std::exchange(waiting_, false)) {
            now_ = std::max(now_, last_rise_ + read_wait_);
        }
        for (unsigned bit = 0; bit < 8; ++bit) {
            pins_.clk = false;
            pins_.dio = reading_ || (byte >> bit & 1) != 0;
            drive_for(period_ / 2);
            last_rise_ = now_;
            pins_.clk = true;
            drive_for(period_ - period_ / 2);
            if (sampled) {
                steps_.push_back({last_rise_, dio_sample{}});
            }
        }
        if (std::exchange(command_next_, false)) {
            reading_ = waiting_ = (byte & 0b1100'0011) == 0b0100'0010;
        }
        return 0;
    }

private:
    /// The minimum time from the last rising CLK edge to rising STB, and the minimum STB high time.
    static constexpr ns gap{1000};

    void drive_for(ns time) {
        steps_.push_back({now_, pins_});
        now_ += time;
    }

    ns read_wait_ = gap;
    ns period_{1000};
    ns now_{};
    ns last_rise_ = -gap;
    host_pins pins_;
    bool command_next_ = false;
    bool reading_ = false;
    bool waiting_ = false;
    std::vector<step> steps_;
};

} // namespace differential
