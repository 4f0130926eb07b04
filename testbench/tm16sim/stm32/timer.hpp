#pragma once

#include "tm16sim/stm32/peripheral.hpp"
#include "tm16sim/stm32/timer_counter.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace tm16sim::stm32 {

/// What a timer has. Its number tells that, in the same way in all three series.
struct timer_kind {
    unsigned channels;
    bool has_repetition;
    std::uint32_t max_count;

    static timer_kind of(const block& place, const fabric& mcu);
};

/// A timer: counting with update and compare interrupts, input capture, and the encoder modes.
class general_timer final : public peripheral {
public:
    general_timer(const block& place, fabric& mcu, timer_kind kind);

private:
    enum : std::uint32_t {
        cr1 = 0x00,
        smcr = 0x08,
        dier = 0x0C,
        sr = 0x10,
        egr = 0x14,
        ccmr1 = 0x18
    };
    enum : std::uint32_t {
        ccer = 0x20,
        cnt = 0x24,
        psc = 0x28,
        arr = 0x2C,
        rcr = 0x30,
        ccr1 = 0x34
    };
    enum : std::uint32_t { cen = bit(0), udis = bit(1), urs = bit(2), opm = bit(3), dir = bit(4) };
    enum : std::uint32_t { arpe = bit(7) };
    enum : std::uint32_t { update_flag = bit(0), channel_flags = bits(4, 1) };

    struct edge {
        unsigned input;
        bool rose;
        bool neighbour_is_high;
    };

    static register_map registers(const timer_kind& kind);
    peripheral_clock::rate clock_rate() const override;

    /// Returns a channel's byte of CCMR1 or CCMR2.
    unsigned mode_of(unsigned n) const;
    bool is_input(unsigned n) const { return field(mode_of(n), 1, 0) != 0; }
    bool captures(unsigned n) const;
    /// A channel captures its own input, or that of its neighbour.
    unsigned input_of(unsigned n) const { return field(mode_of(n), 1, 0) == 1 ? n : n ^ 1U; }

    /// In an encoder mode the counter follows the edges of inputs 1 and 2, and not the clock.
    bool is_encoder() const { return has(smcr, bits(1, 0)) && !has(smcr, bit(2)); }

    timer_counter counter_now() const;
    void catch_up();
    std::uint32_t shown(const timer_counter& counter, std::uint32_t offset) const;
    std::uint32_t value_of(std::uint32_t offset) const override;
    std::uint32_t on_read(std::uint32_t offset, std::uint32_t mask) override;
    void on_write(const store& written) override;
    void write_control(std::uint32_t value);
    void load_limits();
    void generate(std::uint32_t events);
    void update();
    void on_reset() override;

    // In timer_inputs.cpp.
    void connect_channels();
    void listen_to(unsigned input);
    void queue(unsigned input, bool level);
    void take_edges();
    void capture(unsigned n);

    timer_kind kind_;
    std::array<pins::signal, 4> inputs_{};
    bool has_pins_ = false;
    timer_counter counter_;
    cycles as_of_ = 0;                     ///< The tick up to which `counter_` has been advanced.
    std::vector<edge> edges_;              ///< Those that the timer has not taken yet.
    std::array<unsigned, 4> edges_seen_{}; ///< For each channel's capture prescaler.
    alarm sampling_{clock_, [this] { take_edges(); }};
    alarm next_event_{clock_, [this] {
                          catch_up();
                          update();
                      }};
};

} // namespace tm16sim::stm32
