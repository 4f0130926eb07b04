#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tm16sim::stm32 {

constexpr std::uint32_t bit(unsigned number) {
    return 1U << number;
}

/// Returns a mask in which the bits from `high` down to `low` are set.
constexpr std::uint32_t bits(unsigned high, unsigned low) {
    return ~0U >> (31 - high + low) << low;
}

/// Extracts the bits from `high` down to `low` of `value`, and shifts them down to bit 0.
constexpr std::uint32_t field(std::uint32_t value, unsigned high, unsigned low) {
    return (value & bits(high, low)) >> low;
}

inline constexpr std::uint32_t all_bits = ~0U;

/// Describes one register of a peripheral. The class `peripheral` uses this description to reset
/// and write-protect the register, and to tell the user when the firmware changes an unmodelled
/// bit.
struct register_spec {
    /// Bits that the real register has but the model does not implement.
    struct gap {
        std::uint32_t bits;
        const char* name;    ///< The name in the manual, such as "CRCEN". It may be empty.
        const char* purpose; ///< The feature that the bits control, such as "the hardware CRC".
    };

    /// Bits that must not change while an enable bit is set.
    struct lock {
        std::uint32_t bits;
        std::uint32_t enable_offset;
        std::uint32_t enable;
        const char* enable_name;
        /// True if the hardware ignores a write that would change the locked bits. False if the
        /// manual merely forbids such a write. The model then accepts it, and gives the user a
        /// note.
        bool is_enforced = true;
    };

    /// Declares a register at the offset `at`. `modelled_bits` are the bits that the model
    /// implements, plus the bits that cannot affect a simulation, such as a pin's slew rate.
    register_spec(std::uint32_t at, std::string called, std::uint32_t modelled_bits);

    // The following functions add to the declaration and return `*this`, so that calls can be
    // chained.
    register_spec& lacks(std::uint32_t mask, const char* called, const char* purpose);
    register_spec& locks(const lock& rule);
    register_spec& resets_to(std::uint32_t value);
    register_spec& spans(std::uint32_t bytes);
    register_spec& read_only();
    /// Makes the register keep its value through a reset. It can then be written only while DBP in
    /// PWR_CR is set.
    register_spec& in_backup_domain();

    std::uint32_t offset;
    std::string name;
    std::uint32_t modelled;
    std::vector<gap> gaps;
    std::vector<lock> write_locks;
    std::uint32_t reset_value = 0;
    std::uint32_t size = 4;
    bool is_read_only = false;
    bool is_backed_up = false;
};

/// The modelled registers of a peripheral. If the firmware uses any other register of that
/// peripheral, the user gets a note.
using register_map = std::vector<register_spec>;

/// Describes the set bits of a mask, as in "bit 3" or "bits 12, 6:4".
std::string describe_bits(std::uint32_t mask);

} // namespace tm16sim::stm32
