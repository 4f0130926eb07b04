#pragma once

#include <cstdint>

namespace tm16xx::detail {

/// The level on the DIO wire, or the level that the host or the chip drives on it.
enum class dio_level : std::uint8_t {
    low,
    high,
    released,
    conflict, ///< The host drives DIO high while the chip pulls it low. The wire reads as low.
};

/// Returns the bit that the chip reads from DIO. A floating line reads as 1.
constexpr bool bit_on(dio_level level) {
    return level != dio_level::low && level != dio_level::conflict;
}

/// Tells whether firmware toggles the pins itself or uses a serial controller, such as SPI. The
/// advice in a timing finding depends on this.
enum class host_kind : std::uint8_t { pins, controller };

/// The state of the chip's own DIO output. It is `none` if the chip is not sending, or if its
/// output cannot be observed separately.
enum class chip_answer : std::uint8_t {
    none,
    low,
    rising, ///< The chip has released DIO, but the board's capacitance still keeps the wire low.
    high,
};

/// Tells whether a high CLK is driven, is pulled up by the board, or is pulled up by both the board
/// and the host.
enum class clk_source : std::uint8_t { driven, board_pull_up, both_pull_ups };

/// The levels of the serial wires at one time.
struct serial_levels {
    bool stb = true;
    bool clk = true;
    dio_level dio = dio_level::released;
    bool host_pull_up = false;
    chip_answer answer = chip_answer::none;
    clk_source clk_by = clk_source::driven;
};

/// The edges that occur when the wires change from `before` to `after`. Simultaneous edges take
/// effect in the order in which the members are declared.
struct serial_edges {
    bool stb_fell, dio_changed, clk_fell, clk_rose, stb_rose;

    constexpr serial_edges(serial_levels before, serial_levels after)
        : stb_fell{before.stb && !after.stb}, dio_changed{bit_on(before.dio) != bit_on(after.dio)},
          clk_fell{before.clk && !after.clk}, clk_rose{!before.clk && after.clk}, stb_rose{
                                                                                      !before.stb &&
                                                                                      after.stb} {}
};

/// Adds the start and stop conditions of the two-wire link to serial_edges. If CLK and DIO change
/// at the same time, DIO counts as changing while CLK is low.
struct two_wire_edges : serial_edges {
    bool start, stop;

    constexpr two_wire_edges(serial_levels before, serial_levels after)
        : serial_edges{before, after}, start{dio_changed && before.clk && after.clk &&
                                             !bit_on(after.dio)},
          stop{dio_changed && before.clk && after.clk && bit_on(after.dio)} {}
};

} // namespace tm16xx::detail
