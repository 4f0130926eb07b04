#pragma once

#include "tm16sim/host/firmware_kind.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim {

/// What a firmware file puts into a machine's memories.
struct firmware_image {
    struct segment {
        std::uint32_t address = 0;
        std::vector<std::uint8_t> bytes;

        std::uint64_t end() const { return address + std::uint64_t{bytes.size()}; }
    };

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

/// Reads an ELF file or, but for the RV32, Intel HEX. For ARM it also reads a raw image,
/// to address 0. These three throw user_error for a file that is
/// damaged, holds no code, or is for another architecture.
firmware_image load_firmware(const std::string& path, architecture wanted);

/// `name` stands for the file in errors.
firmware_image parse_elf(std::string bytes, const std::string& name, architecture wanted);

/// Takes text whose lines end in '\n', as decode_text() gives it.
firmware_image parse_intel_hex(std::string_view text, const std::string& name);

} // namespace tm16sim
