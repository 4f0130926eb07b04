#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace tm16sim::stm32 {

constexpr std::uint32_t bit(unsigned number) {
    return 1U << number;
}

/// Returns a mask of the bits `high` to `low`.
constexpr std::uint32_t bits(unsigned high, unsigned low) {
    return ~0U >> (31 - high + low) << low;
}

/// Returns the bits `high` to `low` of `value`, as the manuals number them.
constexpr std::uint32_t field(std::uint32_t value, unsigned high, unsigned low) {
    return (value & bits(high, low)) >> low;
}

inline constexpr std::uint32_t all_bits = ~0U;

/// What a model declares about one of its registers. The class `peripheral` acts on it, and tells
/// the user when firmware changes a bit that is not declared as modelled.
struct register_spec {
    /// Bits that the real register has, and the model lacks.
    struct gap {
        std::uint32_t bits;
        const char* name;    ///< As in the manual, such as "CRCEN". It may be empty.
        const char* purpose; ///< Such as "the hardware CRC".
    };

    /// Bits that must not change while an enable bit is set.
    struct lock {
        std::uint32_t bits;
        std::uint32_t enable_offset;
        std::uint32_t enable;
        const char* enable_name;
        /// False if the manual only forbids the write, without saying that hardware ignores it.
        /// Such a write takes effect, with a note.
        bool is_enforced = true;
    };

    /// `modelled_bits` are those that the model acts on, and those that can make no difference in
    /// a simulation, such as a pin's slew rate.
    register_spec(std::uint32_t at, std::string called, std::uint32_t modelled_bits);

    /// Each of these adds to the declaration, so that a table can chain them.
    register_spec& lacks(std::uint32_t mask, const char* called, const char* purpose);
    register_spec& locks(const lock& rule);
    register_spec& resets_to(std::uint32_t value);
    register_spec& spans(std::uint32_t bytes);
    register_spec& read_only();
    /// The register keeps its value through a reset, and can be written only while DBP is set.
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

/// The registers that a peripheral models. Any access to another of its addresses gets a note.
using register_map = std::vector<register_spec>;

/// Names the bits of a mask, as in "bit 3" or "bits 12, 6:4".
std::string describe_bits(std::uint32_t mask);

} // namespace tm16sim::stm32
