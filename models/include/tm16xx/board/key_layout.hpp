#pragma once

// Declares the part of a chip_descriptor that describes the keys. Include <tm16xx/chips.hpp> to use
// these types.

#include <tm16xx/basics/time.hpp>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace tm16xx {

/// The format in which a chip reports its pressed keys.
enum class key_coding : std::uint8_t {
    bitmap, ///< The chip sends one bit for each key.
    tm1637, ///< The chip sends one byte, which is the code of a single pressed key.
    tm1650, ///< The chip sends the code of the latest key press, and whether that key is still
            ///< down.
};

/// Describes the key matrix that a chip scans, and the format of the key data that it sends.
///
/// Each key connects a KS line, which is a key-scan output, to a K line, which is a key input. With
/// key_coding::bitmap, each byte of key data holds the keys of two KS lines. The first byte holds
/// KS1 and KS2, the second byte holds KS3 and KS4, and so on.
///
/// In the member functions, the parameters `k` and `ks` number the lines from 0, so `k` is 0 for
/// K1.
struct key_layout {
    unsigned ks_lines = 10; ///< The number of KS lines.
    unsigned k_lines = 2;   ///< The number of K lines.
    /// The bit positions of K1, K2 and K3 in a key byte, for the first of the byte's two KS lines.
    std::array<unsigned, 3> bit_of_k{0, 1, 0};
    /// The offset that is added to those bit positions for the second of the byte's two KS lines.
    unsigned second_line_shift = 3;

    /// The bit position of a fourth K line, with the same meaning as an element of `bit_of_k`.
    unsigned bit_of_k4 = 0;
    /// A mask of the K lines that have a pin on the package. Bit 0 is the first line.
    std::uint8_t k_pins = 0xF;
    /// A mask of the KS lines that have a pin on the package. Bit 0 is the first line.
    std::uint16_t ks_pins = 0xFFFF;
    /// The names of the K lines in the datasheet.
    std::array<std::string_view, 4> k_names{"K1", "K2", "K3", "K4"};

    /// The format of the key data.
    key_coding coding = key_coding::bitmap;
    /// The interval between two samples of the keys, at the typical oscillator frequency. It is
    /// used only if output_stage::key_slot is false.
    picoseconds scan_period{};
    /// If this is not empty, `k_names` is ignored, and each K line is named with this prefix and a
    /// number that starts at 1.
    std::string_view k_prefix{};
    std::string_view ks_prefix = "KS"; ///< The text before the number in the name of a KS line.
    unsigned first_ks_number = 1;      ///< The number in the name of the first KS line.

    /// Sets `bit_of_k` and `bit_of_k4` from a list of the bit positions of all four K lines.
    constexpr void set_bits(const std::array<unsigned, 4>& bits) {
        bit_of_k = {bits[0], bits[1], bits[2]};
        bit_of_k4 = bits[3];
    }

    /// Returns the number of bytes of key data that the chip sends.
    constexpr unsigned bytes() const {
        return coding == key_coding::bitmap ? (ks_lines + 1) / 2 : 1;
    }
    /// Returns a mask of the K lines that the chip scans and that have a pin.
    constexpr unsigned bonded_k() const { return k_pins & ((1U << k_lines) - 1); }
    /// Returns a mask of the KS lines that the chip scans and that have a pin.
    constexpr unsigned bonded_ks() const { return ks_pins & ((1U << ks_lines) - 1); }
    /// Returns true if a key can be connected between these two lines.
    constexpr bool has_key(unsigned k, unsigned ks) const {
        return k < k_lines && ks < ks_lines && (bonded_k() >> k & bonded_ks() >> ks & 1U) != 0;
    }
    /// Returns the bit position of a key in the key data. Positions 0 to 7 are in the first byte,
    /// positions 8 to 15 are in the second byte, and so on.
    constexpr unsigned bit_of(unsigned k, unsigned ks) const {
        return ks / 2 * 8 + ks % 2 * second_line_shift +
               (k < bit_of_k.size() ? bit_of_k[k] : bit_of_k4);
    }
    /// Returns the name of a K line in the datasheet, such as "K1".
    std::string k_name(unsigned k) const {
        return k_prefix.empty() ? std::string{k_names.at(k)}
                                : std::string{k_prefix} + std::to_string(k + 1);
    }
    /// Returns the name of a KS line in the datasheet, such as "KS3".
    std::string ks_name(unsigned ks) const {
        return std::string{ks_prefix} + std::to_string(ks + first_ks_number);
    }
    /// Returns the name of a position in the key matrix, such as "K1/KS3".
    std::string name_of(unsigned k, unsigned ks) const { return k_name(k) + '/' + ks_name(ks); }
};

} // namespace tm16xx
