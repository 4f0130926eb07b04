#pragma once

#include "tm16sim/host/record_files.hpp"

#include <optional>
#include <string>
#include <string_view>

namespace tm16sim {

enum class architecture { rv32, avr, arm };

/// Tells the CPU from the contents of a file. `mcu` is --mcu, which settles it for a raw image.
/// Throws user_error if the file is no firmware, or is for a CPU that there is no model of.
architecture architecture_of(const std::string& path,
                             const std::optional<std::string>& mcu = std::nullopt);

/// Whether a regular file is in one of the formats of firmware, for whatever CPU.
bool is_firmware(const std::string& path, const std::optional<std::string>& mcu);

/// Reads Intel HEX, S-records or UF2, and returns nothing for another format. Throws user_error.
std::optional<record_file> parse_record_file(std::string_view bytes, const std::string& path);

/// Returns all of a file. Throws user_error if it cannot be read, or is too large for firmware.
std::string read_firmware_file(const std::string& path);

/// A Cortex-M's image begins with a stack pointer in RAM, and the odd address of its reset code.
bool is_vector_table(std::string_view image);

} // namespace tm16sim
