#include "tm16sim/cpu/image.hpp"

#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <array>

namespace tm16sim {
namespace {

// Debug information is most of a large ELF file.
constexpr std::size_t max_firmware_bytes = 256 << 20;

std::string read_firmware_file(const std::string& path) {
    std::ifstream in = open_input(path);
    std::string bytes;
    std::array<char, 1 << 16> chunk{};
    while (in.read(chunk.data(), chunk.size()).gcount() > 0) {
        bytes.append(chunk.data(), static_cast<std::size_t>(in.gcount()));
        if (bytes.size() > max_firmware_bytes) {
            throw user_error{path, fmt::format("the file is larger than {} MiB, the limit for "
                                               "firmware",
                                               max_firmware_bytes >> 20)};
        }
    }
    return bytes;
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
    if (wanted != architecture::rv32 && !starts_with(bytes, "\177ELF")) {
        if (wanted == architecture::arm && is_vector_table(bytes)) {
            return {path, {{0, {bytes.begin(), bytes.end()}}}, 0, {}, {}};
        }
        return parse_intel_hex(decode_text(bytes, path), path);
    }
    return parse_elf(std::move(bytes), path, wanted);
}

} // namespace tm16sim
