#pragma once

#include "tm16sim/stm32/peripheral.hpp"
#include "tm16sim/stm32/timer_counter.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace tm16sim::stm32 {

/// The features of a timer. In all three series, they can be derived from the timer's number.
struct timer_kind {
    unsigned channels;
    bool has_repetition;
    std::uint32_t max_count;

    static timer_kind of(const block& place, const fabric& mcu);
};

/// One of the MCU's timers. It models counting, update and compare interrupts, input capture and
/// the encoder modes. It has no outputs.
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

    /// Returns the byte of CCMR1 or CCMR2 that configures channel `n`.
    unsigned mode_of(unsigned n) const;
    bool is_input(unsigned n) const { return field(mode_of(n), 1, 0) != 0; }
    bool captures(unsigned n) const;
    /// Returns the index of the input that channel `n` captures. The channels form pairs, 0 with 1
    /// and 2 with 3, and a channel can capture either its own input or its partner's.
    unsigned input_of(unsigned n) const { return field(mode_of(n), 1, 0) == 1 ? n : n ^ 1U; }

    /// Returns true if the timer is in an encoder mode. The counter then counts the edges on the
    /// first two inputs, and not the ticks of its clock.
    bool is_encoder() const { return has(smcr, bits(1, 0)) && !has(smcr, bit(2)); }

    timer_counter counter_now() const;
    void catch_up();
    std::uint32_t register_value(const timer_counter& counter, std::uint32_t offset) const;
    std::uint32_t value_of(std::uint32_t offset) const override;
    std::uint32_t on_read(std::uint32_t offset, std::uint32_t mask) override;
    void on_write(const store& written) override;
    void write_control(std::uint32_t value);
    void load_limits();
    void generate(std::uint32_t events);
    void update();
    void on_reset() override;

    // These functions are defined in timer_inputs.cpp.
    void connect_channels();
    void listen_to(unsigned input);
    void queue(unsigned input, bool level);
    void take_edges();
    void capture(unsigned n);

    timer_kind kind_;
    std::array<pins::signal, 4> inputs_{};
    bool has_pins_ = false;
    timer_counter counter_;
    cycles as_of_ = 0;        ///< The tick up to which `counter_` has been advanced.
    std::vector<edge> edges_; ///< The input edges that have not been processed yet.
    /// The number of edges that each channel has seen, for its capture prescaler.
    std::array<unsigned, 4> edges_seen_{};
    alarm sampling_{clock_, [this] { take_edges(); }};
    alarm next_event_{clock_, [this] {
                          catch_up();
                          update();
                      }};
};

} // namespace tm16sim::stm32
