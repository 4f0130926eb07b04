#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace reference::two_wire {

/// The command sets. The chips with the last three sets are called the TM1650 group.
enum class commands { tm1637, tm1650, fd655, fd6551 };

/// The properties of a chip's CLK and DIO pins.
struct bus_pins {
    bool acknowledges;
    std::chrono::nanoseconds pull_delay;
    std::chrono::nanoseconds release_delay;
    double clk_pull_up = 0; ///< In ohms. Zero means that the chip has none.
    double dio_pull_up = 0;
};

/// The oracle's description of one chip. It is written from the manual, and not from the library's
/// descriptors.
struct variant {
    std::string_view name;
    commands speaks;
    std::uint32_t oscillator_hz;
    unsigned segments;
    unsigned grids;
    bus_pins bus;
    unsigned k_lines = 0;    ///< The number of K or KI pins.
    unsigned scan_lines = 0; ///< The number of SEG or DIG pins that can have keys.
    /// The interval between key samples in the TM1650 group, in steps of 16 oscillator cycles.
    unsigned key_period = 0;

    constexpr bool like_tm1650() const { return speaks != commands::tm1637; }
    constexpr bool has_dig0() const { return like_tm1650() && grids == 5; }
    constexpr unsigned slots() const { return like_tm1650() ? grids : grids + 1; }
    constexpr unsigned clocks_per_byte() const { return bus.acknowledges ? 9 : 8; }

    /// Returns the first byte of the transaction that writes this grid on the TM1650 group.
    constexpr unsigned digit_command(unsigned grid) const {
        return (has_dig0() ? 0x66 : 0x68) + 2 * grid;
    }

    /// Returns the name of a key. Line 0 is SEG1 or DIG1.
    std::string key_name(unsigned k, unsigned line) const {
        return (like_tm1650() ? "KI" : "K") + std::to_string(k + 1) +
               (like_tm1650() ? "/DIG" : "/SEG") + std::to_string(line + 1);
    }
};

using std::chrono_literals::operator""ns;

inline constexpr bus_pins bus_1637{true, 100ns, 300ns};
inline constexpr bus_pins bus_1640{false, 0ns, 0ns};
inline constexpr bus_pins bus_1650{true, 30ns, 40ns, 25'000, 16'700};
inline constexpr bus_pins bus_6551{true, 100ns, 300ns, 12'000, 12'000};

inline constexpr std::array<variant, 7> variants{{
    {"tm1637", commands::tm1637, 450'000, 8, 6, bus_1637, 2, 8},
    {"tm1651", commands::tm1637, 450'000, 7, 4, bus_1637, 1, 7},
    {"tm1640", commands::tm1637, 450'000, 8, 16, bus_1640},
    {"tm1650", commands::tm1650, 218'803, 8, 4, bus_1650, 7, 4, 547},
    {"fd650", commands::tm1650, 218'803, 8, 4, bus_1650, 7, 4, 547},
    {"fd655", commands::fd655, 307'200, 7, 5, bus_1650, 7, 4, 768},
    {"fd6551", commands::fd6551, 307'200, 7, 5, bus_6551},
}};

constexpr variant variant_named(std::string_view name) {
    for (const variant& row : variants) {
        if (row.name == name) {
            return row;
        }
    }
    throw std::invalid_argument{"no two-wire chip has that name"};
}

/// The pull-up in ohms and the capacitance in farads of one wire. Zero means that the board does
/// not give that value.
struct wire_load {
    double pull_up = 0;
    double capacitance = 0;
};

/// A chip variant together with the settings and the board of one test.
struct setup {
    variant chip;
    bool key_diodes = true;
    unsigned cycles_per_slot = 256;
    std::uint8_t power_on_byte = 0;
    wire_load clk{};
    wire_load dio{};

    /// Returns the sixteenths of a slot from one key latch to the next. On the TM1650 group, that
    /// time stays near 40 ms if the slots are made shorter.
    unsigned key_period() const {
        return chip.key_period > 0 ? (chip.key_period * 256 + cycles_per_slot / 2) / cycles_per_slot
                                   : 16 * chip.slots();
    }

    /// Returns the time of an oscillator cycle after power-on, to the nearest nanosecond.
    std::chrono::nanoseconds time_of_cycle(std::int64_t cycle) const {
        const std::int64_t hz = chip.oscillator_hz;
        return std::chrono::nanoseconds{(cycle * 2'000'000'000 + hz) / (2 * hz)};
    }
};

} // namespace reference::two_wire
