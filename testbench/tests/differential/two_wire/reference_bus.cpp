#include "tests/differential/two_wire/reference_bus.hpp"

#include <algorithm>
#include <cmath>

namespace reference::two_wire {

ns rise_time(const wire_load& board, double chip_pull_up, bool host_pulls_up) {
    if (board.pull_up == 0 && board.capacitance == 0) {
        return {};
    }
    const double siemens = 1 / (board.pull_up > 0 ? board.pull_up : 10e3) +
                           (chip_pull_up > 0 ? 1 / chip_pull_up : 0) +
                           (host_pulls_up ? 1 / 35e3 : 0);
    return ns{std::llround(1e9 * std::log(2.0) * (board.capacitance + 15e-12) / siemens)};
}

chip::chip(const setup& instance) : setup_{instance}, core_{instance} {
    power_cycle();
}

void chip::power_cycle() {
    core_.power_cycle();
    powered_at_ = now_;
    next_cycle_ = now_ + setup_.time_of_cycle(1);
    open_.reset();
    dio_flips_at_ = never;
    update_wires(std::exchange(pulls_dio_, false));
}

bool chip::step(ns limit) {
    const ns delayed_change = std::min({dio_flips_at_, clk_.rises_at, dio_.rises_at});
    const ns next = std::min(next_cycle_, delayed_change);
    now_ = std::min(next, limit);
    if (now_ == next_cycle_) {
        core_.tick();
        next_cycle_ = powered_at_ + setup_.time_of_cycle(core_.state().cycles + 1);
    }
    if (now_ == delayed_change) {
        last_delayed_change_ = now_;
        const bool flips = now_ == dio_flips_at_;
        if (flips) {
            pulls_dio_ = !pulls_dio_;
            dio_flips_at_ = never;
        }
        update_wires(flips && !pulls_dio_);
    }
    return next <= limit;
}

// The wires

void chip::drive(const host_pins& next) {
    host_ = next;
    update_wires(false);
}

ns chip::dio_rise() const {
    return rise_time(setup_.dio, setup_.chip.bus.dio_pull_up,
                     host_.dio && host_.dio_by == high_by::pull_up);
}

void chip::settle(wire& line, bool held_low, bool high_at_once, ns rise) const {
    if (held_low) {
        line = {false, never};
        return;
    }
    if (!line.high && line.rises_at == never) {
        line.rises_at = now_ + rise;
    }
    if (high_at_once || line.rises_at == now_) {
        line = {true, never};
    }
}

// When the chip releases DIO, the wire goes high immediately, because the chip's release delay
// already includes the rise time.
void chip::update_wires(bool chip_let_go) {
    const bool clk_was_high = clk_.high;
    const bool dio_was_high = dio_.high;
    settle(clk_, !host_.clk, host_.clk_by == high_by::drive,
           rise_time(setup_.clk, setup_.chip.bus.clk_pull_up, host_.clk_by == high_by::pull_up));
    settle(dio_, !host_.dio || pulls_dio_, host_.dio_by == high_by::drive || chip_let_go,
           dio_rise());

    if (clk_was_high && clk_.high && dio_was_high != dio_.high) {
        start_or_stop();
    } else if (open_ && !clk_was_high && clk_.high) {
        clk_rose();
    } else if (clk_was_high && !clk_.high) {
        clk_fell();
    }
}

void chip::want_pull(bool pull) {
    const bus_pins& bus = setup_.chip.bus;
    if (pull == pulls_dio_) {
        dio_flips_at_ = never;
    } else if (dio_flips_at_ == never) {
        const ns release = bus.release_delay + std::max(ns{}, dio_rise() - ns{180});
        dio_flips_at_ = now_ + (pull ? bus.pull_delay : release);
    }
}

// The shift register

void chip::start_or_stop() {
    if (open_ && !open_->seen.written.empty()) {
        open_->seen.end = now_;
        finished_.push_back(open_->seen);
    }
    open_.reset();
    if (!dio_.high) {
        open_ = transaction{{now_, {}, {}, {}}};
    }
}

unsigned chip::place_of_bit(unsigned bit) const {
    return setup_.chip.like_tm1650() ? 7 - bit : bit;
}

void chip::clk_rose() {
    transaction& t = *open_;
    if (t.clocks < 8 && (t.sending && t.seen.read.empty() ? !pulls_dio_ : dio_.high)) {
        t.shift |= 1U << place_of_bit(t.clocks);
    }
    if (++t.clocks == 8) {
        end_byte(static_cast<std::uint8_t>(std::exchange(t.shift, 0)));
    }
    if (t.clocks == setup_.chip.clocks_per_byte()) {
        t.clocks = 0;
        t.sending = t.key_byte.has_value();
    }
}

void chip::end_byte(std::uint8_t byte) {
    transaction& t = *open_;
    if (t.sending) {
        t.acknowledge = t.seen.read.empty() && !setup_.chip.like_tm1650();
        t.seen.read.push_back(byte);
        return;
    }
    t.seen.written.push_back(byte);
    const answer reaction = core_.take(t.seen.written);
    t.acknowledge = reaction != answer::refuse;
    byte_times_.push_back(now_);
    if (reaction == answer::send_keys) {
        t.key_byte = core_.state().key_code;
        read_times_.push_back(now_);
    }
}

// The chip changes its output only after a falling CLK edge. If CLK has risen again by then, the
// chip sees its own output as a start or a stop.
void chip::clk_fell() {
    if (!open_) {
        want_pull(false);
        return;
    }
    const transaction& t = *open_;
    if (t.clocks == 8) {
        want_pull(t.acknowledge);
    } else {
        want_pull(t.sending && t.seen.read.empty() &&
                  (*t.key_byte >> place_of_bit(t.clocks) & 1U) == 0);
    }
}

} // namespace reference::two_wire
