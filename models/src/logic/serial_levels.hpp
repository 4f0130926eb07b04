#pragma once

#include <cstdint>

namespace tm16xx::detail {

/// What is on DIO, or what one side puts on it.
enum class dio_level : std::uint8_t {
    low,
    high,
    released,
    conflict, ///< Driven high against an open drain, which wins.
};

/// The bit that the chip takes from DIO. It reads a floating line as 1.
constexpr bool bit_on(dio_level level) {
    return level != dio_level::low && level != dio_level::conflict;
}

/// What makes the edges, as far as is known. Advice has to fit it.
enum class host_kind : std::uint8_t { pins, controller };

/// What the chip itself does with DIO, where that can be seen.
enum class chip_answer : std::uint8_t {
    none,
    low,
    rising, ///< It has let go, and the board's capacitance keeps the line low.
    high,
};

/// What makes a high CLK high.
enum class clk_source : std::uint8_t { driven, board_pull_up, both_pull_ups };

struct serial_levels {
    bool stb = true;
    bool clk = true;
    dio_level dio = dio_level::released;
    bool host_pull_up = false;
    chip_answer answer = chip_answer::none;
    clk_source clk_by = clk_source::driven;
};

/// The edges between two sets of levels. Those of one instant act in the order of the members.
struct serial_edges {
    bool stb_fell, dio_changed, clk_fell, clk_rose, stb_rose;

    constexpr serial_edges(serial_levels before, serial_levels after)
        : stb_fell{before.stb && !after.stb}, dio_changed{bit_on(before.dio) != bit_on(after.dio)},
          clk_fell{before.clk && !after.clk}, clk_rose{!before.clk && after.clk}, stb_rose{
                                                                                      !before.stb &&
                                                                                      after.stb} {}
};

/// The same for two wires. If both change in one instant, DIO counts as changing while CLK is low.
struct two_wire_edges : serial_edges {
    bool start, stop;

    constexpr two_wire_edges(serial_levels before, serial_levels after)
        : serial_edges{before, after}, start{dio_changed && before.clk && after.clk &&
                                             !bit_on(after.dio)},
          stop{dio_changed && before.clk && after.clk && bit_on(after.dio)} {}
};

} // namespace tm16xx::detail
