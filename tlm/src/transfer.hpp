#pragma once

#include "logic/chip_logic.hpp"

namespace tm16xx::detail {

/// One action of the host on the serial bus, such as sending a byte or changing a pin. Its time can
/// be later than sc_time_stamp(). A transaction consists of several transfers.
struct transfer {
    enum kind_type : std::uint8_t {
        levels, ///< Sets the pins to `host`.
        write,  ///< Sends `value` on DIO with eight clock pulses.
        read,   ///< Gives eight clock pulses while the host does not drive DIO.
        poke,   ///< Stores `value` at the RAM address `address` for a debugger, without any edge.
    };

    picoseconds time; ///< The time of the first edge.
    kind_type kind = levels;
    std::uint8_t value = 0;
    std::uint8_t address = 0;
    /// The logic levels of the host's pins. In a `write` or a `read`, the byte's own edges replace
    /// the levels of CLK and DIO.
    serial_levels host;
    host_kind by = host_kind::controller;
    bool may_change_display =
        true; ///< False if the RAM and the display control are known not to change.
    std::uint32_t period_ns = 0; ///< The clock period of a byte.
    /// How much longer a real host might take between the previous transfer and this one.
    std::uint32_t slack_ns = 0;

    static constexpr std::int32_t not_sampled = -2;
    static constexpr std::int32_t sampled_in_time = -1;
    /// Describes the host's last sample of DIO since the previous transfer. If the host sampled
    /// before the chip's bit was valid, the value is the time from the falling CLK edge to the
    /// sample. Otherwise the value is one of the two constants above.
    std::int32_t sample_ns = not_sampled;

    bool is_byte() const { return kind == write || kind == read; }
    unsigned edges() const { return is_byte() ? 16 : 1; }

    picoseconds period() const { return std::chrono::nanoseconds{period_ns}; }
    /// Returns the time for which CLK is low in each bit.
    picoseconds low() const { return std::chrono::nanoseconds{period_ns / 2}; }

    /// Returns the time of an edge. In a byte, the even edges are the falling CLK edges, at which
    /// DIO changes. The odd edges are the rising CLK edges.
    picoseconds time_of(unsigned edge) const {
        return time + edge / 2 * period() + edge % 2 * low();
    }
    picoseconds last_edge() const { return time_of(edges() - 1); }

    /// Returns the levels that the host drives after the given edge.
    serial_levels levels_after(unsigned edge) const {
        serial_levels result = host;
        if (is_byte()) {
            result.clk = edge % 2 != 0;
            result.clk_by = clk_source::driven;
            result.dio = kind == read                   ? dio_level::released
                         : (value >> edge / 2 & 1) != 0 ? dio_level::high
                                                        : dio_level::low;
        }
        return result;
    }

    /// Returns true if this is a byte that chip_logic::exchange() can apply to `chip` in one step,
    /// with the same result as its 16 edges would have.
    bool can_apply_at_once(const chip_logic& chip) const {
        const frame_progress& frame = chip.serial().frame();
        return is_byte() && !chip.serial().watches_wires() && frame.open && frame.bits == 0 &&
               frame.reading == (kind == read) &&
               (kind == write || low() >= chip.serial().longest_delay());
    }
};

} // namespace tm16xx::detail
