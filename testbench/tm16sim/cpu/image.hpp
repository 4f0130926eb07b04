#pragma once

#include "tm16sim/host/firmware_kind.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// What a firmware file puts into a machine's memories.
struct firmware_image {
    using segment = memory_segment;

    struct function {
        std::string name;
        std::uint32_t address = 0;
        std::uint32_t size = 0;
    };

    std::string file; ///< For messages.
    std::vector<segment> segments;
    std::uint32_t entry = 0;
    std::vector<function> functions;
    std::string mcu; ///< The part that an AVR ELF was built for, if it says so.

    /// "pc 0x80010040 in main"
    std::string locate(std::uint32_t pc) const;
};

/// Reads ELF, Intel HEX, S-records or UF2. For an MCU, any other file is a raw image for address 0.
/// Both functions throw user_error for a file that is damaged, holds no code, or is for another
/// architecture.
firmware_image load_firmware(const std::string& path, architecture wanted);

/// `name` stands for the file in errors.
firmware_image parse_elf(std::string bytes, const std::string& name, architecture wanted);

} // namespace tm16sim
