#pragma once

#include "tests/differential/sequence.hpp"
#include "tests/differential/two_wire/variants.hpp"

#include <utility>

namespace differential::two_wire {

using reference::two_wire::variant;

/// Performs an access. `line` must have set_period(), start(), write(), read() and stop().
template <typename Line>
void perform(const bus_access& access, const variant& chip, Line& line) {
    using kind = bus_access::kind;
    const auto transaction = [&](unsigned first, const bytes& data, bool reads = false) {
        line.start();
        line.write(static_cast<std::uint8_t>(first));
        for (const std::uint8_t byte : data) {
            line.write(byte);
        }
        if (reads) {
            line.read(false);
        }
        line.stop();
    };

    const auto byte = static_cast<std::uint8_t>(access.value);
    switch (access.what) {
    case kind::period:
        return line.set_period(ns{access.value});
    case kind::select:
        return line.start();
    case kind::deselect:
        return line.stop();
    case kind::write:
        return line.write(byte);
    case kind::read:
        return line.read(access.value != 0);
    case kind::command:
        return chip.like_tm1650() ? transaction(0x48, {byte}) : transaction(byte, {});
    case kind::keys:
        return transaction(chip.like_tm1650() ? 0x4F : 0x42, {}, true);
    case kind::ram:
        if (!chip.like_tm1650()) {
            transaction(0x40, {});
            return transaction(0xC0 + access.value, access.data);
        }
        for (unsigned n = 0; n < access.data.size(); ++n) {
            transaction(chip.digit_command(access.value + n), {access.data[n]});
        }
    }
}

/// Predicts the edges that a `serial_device` must produce, according to its documentation.
class reference_host {
public:
    explicit reference_host(const variant& chip) : chip_{chip} {}

    /// Returns the steps of an access that begins at `start`. The first is the access itself.
    std::vector<step> plan(const bus_access& access, ns start) {
        now_ = start;
        steps_ = {{start, access}};
        perform(access, chip_, *this);
        std::get<bus_access>(steps_.front().action).duration = now_ - start;
        return std::exchange(steps_, {});
    }

    /// Returns the time of the eighth rising CLK edge of the last byte that was written.
    ns last_byte_at() const { return last_byte_at_; }

    void set_period(ns period) { half_ = period / 2; }

    void start() {
        if (std::exchange(inside_, true) || !dio_) {
            clock(true);
        }
        hold(true, false);
    }

    void stop() {
        if (std::exchange(inside_, false)) {
            clock(false);
            hold(true, true);
        }
    }

    void write(std::uint8_t byte) {
        for (unsigned bit = 0; bit < 8; ++bit) {
            clock((byte >> (chip_.like_tm1650() ? 7 - bit : bit) & 1) != 0);
        }
        last_byte_at_ = now_ - half_;
        if (chip_.bus.acknowledges) {
            clock(true);
            steps_.push_back({now_ - half_, dio_sample{true}});
        }
    }

    void read(bool acknowledge) {
        for (unsigned bit = 0; bit < 8; ++bit) {
            clock(true);
            steps_.push_back({now_ - half_, dio_sample{}});
        }
        if (chip_.bus.acknowledges) {
            clock(!acknowledge);
        }
    }

private:
    void clock(bool dio) {
        hold(false, dio);
        hold(true, dio);
    }

    void hold(bool clk, bool dio) {
        steps_.push_back({now_, host_pins{true, clk, dio}});
        now_ += half_;
        dio_ = dio;
    }

    variant chip_;
    ns half_{};
    ns now_{};
    ns last_byte_at_{};
    bool inside_ = false;
    bool dio_ = true;
    std::vector<step> steps_;
};

} // namespace differential::two_wire
