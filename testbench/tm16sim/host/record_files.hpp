#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Parses the firmware formats that consist of records of addresses and bytes: Intel HEX, S-records
// and UF2.

namespace tm16sim {

/// A block of bytes and the address at which it is loaded.
struct memory_segment {
    std::uint32_t address = 0;
    std::vector<std::uint8_t> bytes;

    std::uint64_t end() const { return address + std::uint64_t{bytes.size()}; }
};

/// The contents of a firmware file in one of these formats.
struct record_file {
    std::vector<memory_segment> records; ///< The data records in file order. There is at least one.
    std::optional<std::uint32_t> entry;  ///< The start address, if the file gives one.
    std::uint32_t uf2_family = 0;        ///< The family ID that names a UF2 file's MCU, or 0.
};

inline constexpr std::string_view uf2_magic = "UF2\nWQ]\x9E";

/// Returns the value of up to four little-endian bytes.
std::uint32_t little_endian(std::string_view bytes);

// Each parser throws user_error if the file is damaged or holds no code. `name` is the file name to
// use in messages, and `text` is the result of decode_text().
record_file parse_intel_hex(std::string_view text, const std::string& name);
record_file parse_s_records(std::string_view text, const std::string& name);
record_file parse_uf2(std::string_view bytes, const std::string& name);

} // namespace tm16sim
