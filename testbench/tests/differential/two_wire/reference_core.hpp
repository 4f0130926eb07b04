#pragma once

#include "tests/differential/reference_chip.hpp"
#include "tests/differential/two_wire/variants.hpp"

namespace reference::two_wire {

/// A set of keys, indexed by SEG or DIG line and then by K line. Both indices start at 0.
using key_lines = std::array<std::bitset<7>, 8>;

/// What a chip does after a byte that the host has written.
enum class answer { refuse, accept, send_keys };

/// The part of the two-wire oracle that models the commands, the RAM, the scan and the keys. It
/// uses counters that step on every oscillator cycle.
class core {
public:
    /// The state that a power cycle resets.
    struct registers {
        std::int64_t cycles = 0; ///< The number of cycles since power-on.
        unsigned cycle = 0;      ///< The cycle within the current slot.
        unsigned slot = 0;

        std::array<std::uint8_t, 16> ram{};
        unsigned address = 0;
        bool fixed_address = false;
        bool on_bit = false;
        bool standby = false;
        bool seven_segments = false;
        unsigned duty = 1;

        // The word and the duty are sampled at the start of each slot.
        unsigned slot_word = 0;
        unsigned slot_duty = 0;
        bool on_for_whole_slot = false;
        unsigned seg = 0; ///< The outputs that are on. Bit 0 is the first pin.
        unsigned grid = 0;

        key_lines sampled{};
        key_lines sampled_before{}; ///< The samples of the last complete key scan.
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
