// This file models a timer's registers and interrupts. timer_inputs.cpp models its input pins.

#include "tm16sim/stm32/timer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

namespace tm16sim::stm32 {

timer_kind timer_kind::of(const block& place, const fabric& mcu) {
    constexpr std::array<unsigned, 18> channels{0, 4, 4, 4, 4, 4, 0, 0, 4,
                                                2, 1, 1, 2, 1, 1, 2, 1, 1};
    const auto number = std::stoul(std::string{place.name}.substr(3));
    const bool is_wide = (number == 2 || number == 5) && !mcu.is(series_f1());
    return {channels.at(number), number == 1 || number == 8 || number >= 15,
            is_wide ? all_bits : 0xFFFF};
}

general_timer::general_timer(const block& place, fabric& mcu, timer_kind kind)
    : peripheral{place, mcu, registers(kind)}, kind_{kind} {
    has_pins_ = mcu.pads.add_routes(*mcu.chosen.family, place.name, inputs_, false);
}

// The trigger output and the output modes are not modelled. Configuring them has no effect by
// itself, so the user gets a note only when the firmware enables an output or a slave mode.
register_map general_timer::registers(const timer_kind& kind) {
    register_map map{
        {cr1, "CR1", bits(9, 0)},
        register_spec{0x04, "CR2", bits(14, 0)}.lacks(bit(7), "TI1S", "the Hall sensor input"),
        register_spec{smcr, "SMCR", bits(15, 0)}
            .lacks(bit(2), "SMS", "a slave mode")
            .lacks(bit(14), "ECE", "counting an external clock"),
        register_spec{dier, "DIER", bits(7, 0)}.lacks(bits(14, 8), "", "a timer's DMA requests"),
        {sr, "SR", all_bits},
        register_spec{egr, "EGR", bits(4, 0)}.lacks(bits(7, 5), "",
                                                    "the commutation, trigger and break events"),
        {ccmr1, "CCMR1", bits(15, 0)},
        {ccmr1 + 4, "CCMR2", bits(15, 0)},
        register_spec{ccer, "CCER", bits(15, 0)}.lacks(0x0444, "CCxNE",
                                                       "a timer's output on its pin"),
        {cnt, "CNT", all_bits},
        {psc, "PSC", all_bits},
        register_spec{arr, "ARR", all_bits}.resets_to(kind.max_count),
        register_spec{0x50, "OR", 0}.lacks(bits(11, 0), "",
                                           "remapping a timer's inputs to internal signals"),
    };
    // A register that this kind of timer lacks reads as zero and ignores writes.
    const auto add = [&map](bool exists, const register_spec& spec) {
        map.push_back(exists ? spec : register_spec{spec.offset, spec.name, 0}.read_only());
    };
    add(kind.has_repetition, {rcr, "RCR", all_bits});
    add(kind.has_repetition, register_spec{0x44, "BDTR", bits(15, 0)}
                                 .lacks(bits(9, 8), "LOCK", "locking the timer's setup")
                                 .lacks(bit(12), "BKE", "the break input"));
    for (unsigned n = 0; n < 4; ++n) {
        add(n < kind.channels, {ccr1 + 4 * n, fmt::format("CCR{}", n + 1), all_bits});
    }
    return map;
}

// If the APB prescaler is greater than 1, the timers run at twice the APB clock.
peripheral_clock::rate general_timer::clock_rate() const {
    return {1, std::max(mcu_.apb_divider(place().base) / 2, 1U)};
}

unsigned general_timer::mode_of(unsigned n) const {
    return field(reg(ccmr1 + n / 2 * 4) >> 8 * (n % 2), 7, 0);
}

bool general_timer::captures(unsigned n) const {
    return n < kind_.channels && is_input(n) && has(ccer, bit(4 * n));
}

timer_counter general_timer::counter_now() const {
    timer_counter later = counter_;
    later.advance(is_encoder() ? 0 : clock_.now() - std::min(clock_.now(), as_of_));
    return later;
}

void general_timer::catch_up() {
    counter_ = counter_now();
    as_of_ = std::max(as_of_, clock_.now());
}

std::uint32_t general_timer::register_value(const timer_counter& counter,
                                            std::uint32_t offset) const {
    if (offset == cr1) {
        return (reg(cr1) & ~(cen | dir)) | (counter.is_enabled ? cen : 0U) |
               (counter.counts_down ? dir : 0U);
    }
    return offset == cnt ? counter.count : offset == sr ? counter.flags : reg(offset);
}

std::uint32_t general_timer::value_of(std::uint32_t offset) const {
    return register_value(counter_now(), offset);
}

std::uint32_t general_timer::on_read(std::uint32_t offset, std::uint32_t /*mask*/) {
    catch_up();
    if (const unsigned n = (offset - ccr1) / 4; n < kind_.channels && is_input(n)) {
        counter_.flags &= ~bit(n + 1);
        update();
    }
    return register_value(counter_, offset);
}

void general_timer::on_write(const store& written) {
    catch_up();
    const std::uint32_t value =
        (register_value(counter_, written.offset) & ~written.mask) | written.bits;
    const unsigned channel = (written.offset - ccr1) / 4;
    if (written.offset == sr) {
        counter_.flags &= value;
    } else if (written.offset == egr) {
        generate(written.bits);
    } else if (written.offset == cnt) {
        counter_.count = value & kind_.max_count;
    } else if (written.offset == cr1) {
        write_control(value);
    } else if (channel >= 4 || !is_input(channel)) {
        reg(written.offset) = value & (written.offset == psc ? 0xFFFF : kind_.max_count);
    }
    load_limits();
    if (written.offset == smcr || (written.offset >= ccmr1 && written.offset <= ccer)) {
        connect_channels();
    }
    update();
}

// Only the timers with four channels can count down. DIR is read-only in centre-aligned mode.
void general_timer::write_control(std::uint32_t value) {
    reg(cr1) = value & (kind_.channels == 4 ? bits(9, 0) : bits(9, 7) | bits(3, 0));
    counter_.counts_down =
        counter_.centre_mode != 0 && has(cr1, bits(6, 5)) ? counter_.counts_down : has(cr1, dir);
    counter_.centre_mode = field(reg(cr1), 6, 5);
    counter_.is_enabled = has(cr1, cen);
    counter_.stops_at_update = has(cr1, opm);
    counter_.skips_updates = has(cr1, udis);
}

// Copies PSC, ARR, RCR and the CCRs to the counter. Values with preload disabled take effect
// immediately, and the others take effect at the next update event.
void general_timer::load_limits() {
    timer_counter::limits& next = counter_.preloaded;
    next = {reg(psc), reg(arr), field(reg(rcr), 7, 0), {}};
    counter_.current.top = has(cr1, arpe) ? counter_.current.top : next.top;
    for (unsigned n = 0; n < kind_.channels; ++n) {
        next.compares.at(n) = is_input(n) ? std::nullopt : std::optional{reg(ccr1 + 4 * n)};
        if (is_input(n) || (mode_of(n) & bit(3)) == 0) {
            counter_.current.compares.at(n) = next.compares.at(n);
        }
    }
}

void general_timer::generate(std::uint32_t events) {
    if ((events & update_flag) != 0) {
        counter_.restart();
        counter_.flags |= has(cr1, udis | urs) ? 0U : update_flag;
    }
    for (unsigned n = 0; n < kind_.channels; ++n) {
        if ((events & bit(n + 1)) != 0 && is_input(n)) {
            capture(n);
        }
        counter_.flags |= events & bit(n + 1);
    }
}

void general_timer::update() {
    const std::uint32_t wanted = counter_.flags & reg(dier);
    if (place().irqs.size() == 1) {
        set_irq((wanted & (update_flag | channel_flags)) != 0);
    } else {
        set_irq((wanted & update_flag) != 0, 0);
        set_irq((wanted & channel_flags) != 0, 1);
    }
    if (counter_.runs() && !is_encoder() &&
        has(dier, ~counter_.flags & (update_flag | channel_flags))) {
        next_event_.set(as_of_ + counter_.ticks_to_event());
    } else {
        next_event_.cancel();
    }
}

void general_timer::on_reset() {
    counter_ = {};
    counter_.max_count = kind_.max_count;
    as_of_ = clock_.now();
    edges_.clear();
    load_limits();
    connect_channels();
}

std::unique_ptr<peripheral> timer(const block& place, fabric& mcu) {
    return std::make_unique<general_timer>(place, mcu, timer_kind::of(place, mcu));
}

} // namespace tm16sim::stm32
