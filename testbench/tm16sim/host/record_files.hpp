#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The firmware formats that list bytes with their addresses, and do not name their CPU.

namespace tm16sim {

struct memory_segment {
    std::uint32_t address = 0;
    std::vector<std::uint8_t> bytes;

    std::uint64_t end() const { return address + std::uint64_t{bytes.size()}; }
};

struct record_file {
    std::vector<memory_segment> records; ///< In the order of the file. There is at least one.
    std::optional<std::uint32_t> entry;
    std::uint32_t uf2_family = 0; ///< The number by which a UF2 file names its MCU, or 0.
};

inline constexpr std::string_view uf2_magic = "UF2\nWQ]\x9E";

/// Returns the number that up to four bytes hold, with the lowest byte first.
std::uint32_t little_endian(std::string_view bytes);

// Each of these throws user_error for a file that is damaged or holds no code. `name` stands for
// the file in errors, and `text` is as decode_text() gives it.
record_file parse_intel_hex(std::string_view text, const std::string& name);
record_file parse_s_records(std::string_view text, const std::string& name);
record_file parse_uf2(std::string_view bytes, const std::string& name);

} // namespace tm16sim
