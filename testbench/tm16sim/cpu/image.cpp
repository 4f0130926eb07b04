#include "tm16sim/cpu/image.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tm16sim {
namespace {

/// Converts the records of a HEX, S-record or UF2 file into an image. Records at consecutive
/// addresses are merged into one segment.
firmware_image image_of(const record_file& file, const std::string& path) {
    firmware_image image;
    image.file = path;
    std::uint32_t lowest = ~0U;
    for (const memory_segment& record : file.records) {
        if (image.segments.empty() || image.segments.back().end() != record.address) {
            image.segments.push_back({record.address, {}});
        }
        std::vector<std::uint8_t>& bytes = image.segments.back().bytes;
        bytes.insert(bytes.end(), record.bytes.begin(), record.bytes.end());
        lowest = std::min(lowest, record.address);
    }
    image.entry = file.entry.value_or(lowest);
    return image;
}

} // namespace

std::string firmware_image::locate(std::uint32_t pc) const {
    std::string place = fmt::format("pc {:#0{}x}", pc, pc >> 24U != 0 ? 10 : 6);
    for (const function& candidate : functions) {
        if (pc >= candidate.address && pc - candidate.address < candidate.size) {
            return place + " in " + candidate.name;
        }
    }
    return place;
}

firmware_image load_firmware(const std::string& path, architecture wanted) {
    std::string bytes = read_firmware_file(path);
    if (bytes.empty()) {
        throw user_error{path, "the file is empty"};
    }
    if (const auto file = parse_record_file(bytes, path)) {
        return image_of(*file, path);
    }
    if (wanted == architecture::rv32 || starts_with(bytes, "\177ELF")) {
        return parse_elf(std::move(bytes), path, wanted);
    }
    constexpr std::size_t avr_eeprom_origin = 0x81'0000;
    if (wanted == architecture::avr && bytes.size() > avr_eeprom_origin) {
        throw user_error{path,
                         "this image also holds the EEPROM or the fuses; use the ELF file, or "
                         "make the image with avr-objcopy -j .text -j .data"};
    }
    return image_of({{{0, {bytes.begin(), bytes.end()}}}, std::nullopt}, path);
}

} // namespace tm16sim
