#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace reference {

/// The flags for variant::scan, which say when the key scan runs.
enum key_scan : unsigned {
    always = 0,
    waits_for_control = 1, ///< The key scan starts with the first display control command.
    stopped_by_mode = 2,   ///< A change of mode stops the key scan until a display-on command.
};

struct mode {
    unsigned grids;
    unsigned segments; ///< Bit 0 is the lowest bit of a grid's word.
};
using mode_table = std::array<mode, 4>;

/// The layout of the key bytes, as the datasheets show it.
struct key_table {
    unsigned first_ks = 1;
    unsigned last_ks = 0;
    /// Names the K line in each bit for an odd KS line, starting at bit 0. A '-' is an unused bit.
    /// The bits of the next KS line follow in the same order.
    std::string_view bits{};
};

/// The oracle's description of one chip. It deliberately repeats the library's descriptor in a
/// different form, so that a mistake in either shows up as a disagreement.
struct variant {
    std::string_view name;
    std::uint32_t oscillator_hz;
    mode_table modes;
    unsigned power_on_mode;
    unsigned ram_size;
    unsigned grid_pins;
    key_table keys;
    unsigned scan = always;
    unsigned read_wait_ns = 1000;

    constexpr bool has_modes() const { return modes[0].grids != modes[3].grids; }
    constexpr bool has_segment(unsigned seg) const { return (modes[0].segments >> seg & 1U) != 0; }
    constexpr unsigned ks_lines() const { return keys.last_ks; }
    constexpr bool has_ks(unsigned ks) const {
        return ks + 1 >= keys.first_ks && ks < keys.last_ks;
    }
    constexpr unsigned key_bytes() const { return (keys.last_ks + 1) / 2; }

    /// Returns the index of a K line. K1 to K3 are 0 to 2, K0 is 3, and the FD620's KI is 0.
    static constexpr unsigned k_line(char symbol) {
        return symbol == 'I' ? 0 : symbol == '0' ? 3 : static_cast<unsigned>(symbol - '1');
    }

    /// Returns the K lines that have a pin, such as "12" for K1 and K2.
    std::string k_symbols() const {
        std::string symbols{keys.bits};
        symbols.erase(std::remove(symbols.begin(), symbols.end(), '-'), symbols.end());
        return symbols;
    }

    std::string key_name(unsigned k, unsigned ks) const {
        const std::string symbols = k_symbols();
        const auto on_line = [k](char symbol) { return k_line(symbol) == k; };
        return std::string{'K', *std::find_if(symbols.begin(), symbols.end(), on_line)} + "/KS" +
               std::to_string(ks + 1);
    }
};

constexpr mode_table fixed(unsigned segments) {
    return {{{8, segments}, {8, segments}, {8, segments}, {8, segments}}};
}

// If a datasheet does not list a mode, these tables use the nearest listed mode.
inline constexpr mode_table modes_1628{{{4, 0x3BFF}, {5, 0x1BFF}, {6, 0x0BFF}, {7, 0x03FF}}};
inline constexpr mode_table modes_1616{{{4, 0x007F}, {5, 0x007F}, {6, 0x007F}, {7, 0x007F}}};
inline constexpr mode_table modes_1618{{{4, 0x381F}, {5, 0x181F}, {6, 0x081F}, {7, 0x001F}}};
inline constexpr mode_table modes_1620{{{4, 0x30FF}, {5, 0x10FF}, {6, 0x00FF}, {6, 0x00FF}}};
inline constexpr mode_table modes_1623{{{4, 0x3FFF}, {5, 0x1FFF}, {6, 0x0FFF}, {7, 0x07FF}}};
inline constexpr mode_table modes_1630{{{4, 0x20FE}, {5, 0x00FE}, {5, 0x00FE}, {5, 0x00FE}}};
inline constexpr mode_table modes_6961{{{6, 0x0FFF}, {6, 0x0FFF}, {6, 0x0FFF}, {7, 0x07FF}}};
inline constexpr mode_table modes_620{{{4, 0x207F}, {5, 0x007F}, {5, 0x007F}, {5, 0x007F}}};

inline constexpr key_table keys_10x2{1, 10, "12-"};
inline constexpr key_table keys_10x3{1, 10, "123"};
inline constexpr key_table keys_5x1{1, 5, "-2-"};

inline constexpr std::array<variant, 23> variants{{
    {"tm1628", 450'000, modes_1628, 3, 14, 7, keys_10x2},
    {"sw1628", 450'000, modes_1628, 3, 14, 7, keys_10x2},
    {"tt1628", 500'000, modes_1628, 3, 14, 7, keys_10x2},
    {"tc1628s", 600'000, modes_1628, 0, 14, 7, keys_10x2, waits_for_control},
    {"tm1668", 500'000, modes_1628, 3, 14, 7, keys_10x2},
    {"pt6964", 500'000, modes_1628, 3, 14, 7, keys_10x2},
    {"aip1628", 400'000, modes_1628, 3, 14, 7, keys_10x2},
    {"fd628", 430'000, modes_1628, 3, 14, 7, keys_10x2, stopped_by_mode},
    {"tm1638", 500'000, fixed(0x03FF), 0, 16, 8, {1, 8, "321-"}},
    {"tm1628-titan", 485'000, modes_1628, 3, 14, 7, keys_10x2, always, 2000},
    {"tm1616", 450'000, modes_1616, 3, 14, 4, {}},
    {"tm1618", 450'000, modes_1618, 3, 14, 7, keys_5x1},
    {"aip1618", 400'000, modes_1618, 3, 14, 7, keys_5x1},
    {"tm1620", 450'000, modes_1620, 2, 12, 6, {}, always, 2000},
    {"tm1623", 450'000, modes_1623, 3, 14, 7, keys_10x3},
    {"tm1624", 450'000, modes_1623, 3, 14, 7, {}},
    {"tm1629", 450'000, fixed(0xFFFF), 0, 16, 8, {1, 8, "3210"}},
    {"tm1629a", 450'000, fixed(0xFFFF), 0, 16, 8, {}, always, 2000},
    {"tm1630", 450'000, modes_1630, 3, 10, 5, {2, 8, "-2-"}, always, 2000},
    {"tm1639", 500'000, fixed(0x0F0F), 0, 16, 8, {1, 4, "--10"}},
    {"pt6961", 500'000, modes_6961, 3, 14, 7, keys_10x3},
    {"fd620", 450'000, modes_620, 0, 10, 5, {1, 7, "I--"}, stopped_by_mode},
    {"sm1628c", 410'000, modes_1628, 3, 14, 7, keys_10x2, waits_for_control | stopped_by_mode},
}};

constexpr variant variant_named(std::string_view name) {
    for (const variant& row : variants) {
        if (row.name == name) {
            return row;
        }
    }
    throw std::invalid_argument{"no such variant"};
}

/// A chip variant together with the settings and the board of one test.
struct setup {
    variant chip;
    bool key_diodes = true;
    unsigned cycles_per_slot = 256;
    std::uint8_t power_on_byte = 0;
};

} // namespace reference
