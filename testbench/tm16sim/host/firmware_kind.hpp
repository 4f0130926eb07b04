#pragma once

#include "tm16sim/host/record_files.hpp"

#include <optional>
#include <string>
#include <string_view>

// Detects the format of a firmware file, and which CPU the firmware is for.

namespace tm16sim {

enum class architecture { rv32, avr, arm };

/// Returns the CPU architecture that a firmware file is for. `mcu` is the value of --mcu, and is
/// needed only for a raw image that has no vector table. Throws user_error if the file is not
/// firmware, or is for an unsupported CPU.
architecture architecture_of(const std::string& path,
                             const std::optional<std::string>& mcu = std::nullopt);

/// Returns whether `path` is a regular file in one of the firmware formats. The CPU is not checked.
bool is_firmware(const std::string& path, const std::optional<std::string>& mcu);

/// Parses an Intel HEX, S-record or UF2 file. Returns std::nullopt for any other format, and throws
/// user_error if the file is damaged.
std::optional<record_file> parse_record_file(std::string_view bytes, const std::string& path);

/// Returns the contents of a file. Throws user_error if the file cannot be read, or is too large to
/// be firmware.
std::string read_firmware_file(const std::string& path);

/// Returns whether an image begins with a Cortex-M vector table: a stack pointer in RAM, followed
/// by the odd (Thumb) address of the reset handler.
bool is_vector_table(std::string_view image);

} // namespace tm16sim
