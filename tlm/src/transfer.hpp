#pragma once

#include "logic/chip_logic.hpp"

namespace tm16xx::detail {

/// One thing that the host does to the wires, at a time that the kernel may not have reached.
struct transfer {
    enum kind_type : std::uint8_t {
        levels, ///< Sets the wires.
        write,  ///< Eight clocks, with `value` on DIO.
        read,   ///< Eight clocks, with DIO released.
        poke,   ///< A debugger stores `value` at `address`.
    };

    picoseconds time;
    kind_type kind = levels;
    std::uint8_t value = 0;
    std::uint8_t address = 0;
    serial_levels host;
    host_kind by = host_kind::controller;
    bool may_show = true; ///< False if it is known to leave RAM and control as they are.
    std::uint32_t period_ns = 0;
    std::uint32_t slack_ns = 0; ///< How much later than the transfer before it may really be.

    /// The host's last look at DIO since the transfer before: none, one in time, or else one that
    /// was too early, this long after falling CLK.
    static constexpr std::int32_t no_look = -2;
    static constexpr std::int32_t timely_look = -1;
    std::int32_t look_ns = no_look;

    bool is_byte() const { return kind == write || kind == read; }
    unsigned edges() const { return is_byte() ? 16 : 1; }

    picoseconds period() const { return std::chrono::nanoseconds{period_ns}; }
    picoseconds low() const { return std::chrono::nanoseconds{period_ns / 2}; }

    /// Even edges of a byte are falling CLK, at which DIO changes; odd ones are rising CLK.
    picoseconds time_of(unsigned edge) const {
        return time + edge / 2 * period() + edge % 2 * low();
    }
    picoseconds last_edge() const { return time_of(edges() - 1); }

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

    /// Whether chip_logic::exchange() does to `chip` just what the edges of this byte would.
    bool is_plain_for(const chip_logic& chip) const {
        const frame_progress& frame = chip.serial().frame();
        return is_byte() && !chip.serial().watches_wires() && frame.open && frame.bits == 0 &&
               frame.reading == (kind == read) &&
               (kind == write || low() >= chip.serial().longest_delay());
    }
};

} // namespace tm16xx::detail
