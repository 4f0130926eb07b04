#pragma once

#include "tests/differential/reference_chip.hpp"
#include "tests/differential/two_wire/variants.hpp"

namespace reference::two_wire {

/// The K lines on each SEG or DIG line, all counted from 0.
using key_lines = std::array<std::bitset<7>, 8>;

/// What a chip does after a byte that the host has written.
enum class answer { refuse, accept, send_keys };

/// The part of the oracle behind the bus: commands, RAM, scan and keys, as counters that step on
/// every oscillator cycle.
class core {
public:
    /// All that a power cycle resets.
    struct registers {
        std::int64_t cycles = 0; ///< Since power-on.
        unsigned cycle = 0;      ///< Within the slot.
        unsigned slot = 0;

        std::array<std::uint8_t, 16> ram{};
        unsigned address = 0;
        bool fixed_address = false;
        bool on_bit = false;
        bool standby = false;
        bool seven_segments = false;
        unsigned duty = 1;

        unsigned slot_word = 0; ///< These two are taken at the start of a slot.
        unsigned slot_duty = 0;
        bool on_for_whole_slot = false;
        unsigned seg = 0; ///< The outputs that are on. Bit 0 is the first pin.
        unsigned grid = 0;

        key_lines sampled{};
        key_lines sampled_before{}; ///< By the last key scan that ran to its end.
        bool sample_taken = false;
        unsigned key_code = 0;
        bool unread_press = false;

        bool display_on() const { return on_bit && !standby; }
    };

    explicit core(const setup& instance);

    const registers& state() const { return r_; }

    /// Returns the segments that a slot of this grid would show if it began now.
    unsigned word_of(unsigned grid) const;

    /// Returns the SEG and K lines that are active while the chip turns these segments on.
    matrix_lines matrix(unsigned segments) const;

    /// Runs one oscillator cycle.
    void tick();

    /// Acts on the last of the bytes that the host has written in this transaction.
    answer take(const bytes& written);

    void set_key(unsigned line, unsigned k, bool closed);
    void power_cycle();

private:
    void begin_slot();
    void drive_outputs();

    matrix_lines spread(unsigned lines) const;
    void scan_keys_like_tm1637();
    void scan_keys_like_tm1650();
    void latch_like_tm1637();
    void latch_like_tm1650();

    answer take_like_tm1637(const bytes& written);
    answer take_like_tm1650(const bytes& written);
    void set_control(unsigned byte);

    setup setup_;
    key_lines closed_{};
    registers r_;
};

} // namespace reference::two_wire
