#pragma once

#include "tests/differential/variants.hpp"

#include <bitset>
#include <chrono>
#include <optional>
#include <vector>

namespace reference {

using ns = std::chrono::nanoseconds;
using bytes = std::vector<std::uint8_t>;

/// The K lines of each KS line, both counted from 0.
using key_grid = std::array<std::bitset<4>, 10>;

/// How a host lets a wire go high.
enum class high_by { release, pull_up, drive };

/// What the host drives. For DIO, true is also "released".
struct host_pins {
    bool stb = true;
    bool clk = true;
    bool dio = true;
    high_by clk_by = high_by::release; ///< Only the two-wire sequences vary these two.
    high_by dio_by = high_by::release;
};

/// The lines that are high once current has spread through the closed keys.
struct matrix_lines {
    unsigned seg = 0;
    unsigned k = 0;
};

struct finished_frame {
    ns start{};
    ns end{};
    bytes written;
    bytes read; ///< As the chip drove them at rising CLK, stale bits and all.
};

/// When an oscillator cycle falls, counted from the start of the scan, to the nearest nanosecond.
ns time_of_cycle(const variant& chip, std::int64_t cycle);

/// The oracle: a TM1628-family chip and its key matrix as counters that step on every oscillator
/// cycle. It is slow and plain, needs no kernel, and shares no code with the library.
class chip {
public:
    /// All that a power cycle resets.
    struct registers {
        ns scan_start{};
        std::int64_t cycles = 0; ///< Since scan_start.
        unsigned cycle = 0;      ///< Within the slot.
        unsigned slot = 0;       ///< Within the frame. The last one is the key slot.
        unsigned first_ks = 0;   ///< The first KS line that this frame scans.

        std::array<std::uint8_t, 16> ram{};
        unsigned address = 0;
        bool fixed_address = false;
        unsigned grids = 0;
        unsigned segments = 0;
        bool display_on = false;
        unsigned duty = 1;
        bool key_scan_on = true;

        unsigned slot_word = 0; ///< These three are taken at the start of a slot.
        unsigned slot_duty = 0;
        bool slot_scans_keys = false;
        key_grid sampled{};
        key_grid latched{};

        unsigned seg = 0; ///< The outputs that conduct. Bit 0 is SEG1, or GRID1.
        unsigned grid = 0;
        bool pulls_dio = false;
        std::optional<ns> dio_flips_at;

        std::optional<finished_frame> frame; ///< The open one.
        unsigned shift = 0;
        unsigned bits = 0;
        std::optional<bytes> reply; ///< Set from a read command to the end of its frame.
        unsigned reply_bits_sent = 0;
    };

    explicit chip(const setup& instance);

    ns now() const { return now_; }
    const registers& state() const { return r_; }
    const host_pins& pins() const { return pins_; }
    bool dio_wire() const { return pins_.dio && !r_.pulls_dio; }
    matrix_lines matrix() const;

    /// Goes to the next oscillator cycle or change of DIO, if that is not after `limit`, and else
    /// to `limit`. Returns false in the second case.
    bool step(ns limit);
    void run_to(ns time);

    /// One oscillator cycle.
    void tick();

    /// Returns the frame that these changes end, if it has a whole byte.
    std::optional<finished_frame> drive(const host_pins& next);
    void set_key(unsigned ks, unsigned k, bool closed) { closed_.at(ks)[k] = closed; }
    void power_cycle();

private:
    void restart_scan();
    void end_slot();
    void begin_slot();
    void drive_outputs();

    void clk_rose();
    void clk_fell();
    void command(unsigned byte);
    void store(std::uint8_t byte);
    bytes key_bytes() const;
    std::optional<finished_frame> reset_interface();

    setup setup_;
    ns now_{};
    host_pins pins_;
    key_grid closed_{};
    registers r_;
};

} // namespace reference
