#pragma once

#include "tm16sim/host/firmware_kind.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// The contents of a firmware file: the bytes to load, the entry point and the function names.
struct firmware_image {
    using segment = memory_segment;

    struct function {
        std::string name;
        std::uint32_t address = 0;
        std::uint32_t size = 0;
    };

    std::string file; ///< The name of the file.
    std::vector<segment> segments;
    std::uint32_t entry = 0;
    std::vector<function> functions;
    std::string mcu; ///< The MCU that an AVR ELF file was built for, or empty if it is not known.

    /// Describes a code address for a message, as in "pc 0x80010040 in main".
    std::string locate(std::uint32_t pc) const;
};

/// Reads an ELF, Intel HEX, S-record or UF2 file. For the AVR and the STM32, a file in any other
/// format is taken as a raw binary image at address 0. Throws user_error if the file is damaged,
/// holds no code, or is for another architecture.
firmware_image load_firmware(const std::string& path, architecture wanted);

/// Parses the bytes of an ELF file, and throws as load_firmware() does. `name` is the file name to
/// use in error messages.
firmware_image parse_elf(std::string bytes, const std::string& name, architecture wanted);

} // namespace tm16sim
