#pragma once

#include "tests/differential/sequence.hpp"

#include <algorithm>
#include <utility>

namespace differential {

/// The edges that `serial_device` is documented to make.
class reference_host {
public:
    reference_host() = default;
    explicit reference_host(const reference::variant& chip) : read_wait_{chip.read_wait_ns} {}

    /// The steps of an access that begins at `start`, the first of which is the access itself.
    std::vector<step> plan(bus_access access, ns start) {
        now_ = start;
        steps_.assign(1, {});
        perform(access, *this);
        access.duration = now_ - start;
        steps_.front() = {start, std::move(access)};
        return std::exchange(steps_, {});
    }

    /// When the last byte so far took effect.
    ns last_rise() const { return last_rise_; }

    bool reading() const { return reading_; }

    /// After a power cycle, the rest of the frame is neither a command nor a read.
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
    /// The time from CLK to STB, and STB's shortest pulse.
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
