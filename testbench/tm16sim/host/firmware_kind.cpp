// Detects the format of a firmware file and the CPU that it is for. It also recognises several
// unsupported CPUs, so that the error can name them.

#include "tm16sim/host/firmware_kind.hpp"

#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <elf.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <map>

namespace tm16sim {

namespace {

constexpr std::string_view firmware_kinds =
    "`run` takes RV32, AVR or STM32 firmware as an ELF, Intel HEX, S-record or UF2 file, and AVR "
    "or STM32 firmware also as a .bin file";

enum class firmware_format { none, elf, intel_hex, s_records, uf2, arm_image, avr_image };

/// Returns whether a raw image begins with AVR interrupt vectors, which are JMP, RJMP or RETI.
bool is_avr_vector_table(std::string_view image) {
    constexpr unsigned enough = 4;
    for (unsigned vector = 0; vector < enough; ++vector) {
        const std::uint32_t code = little_endian(image.substr(0, 2));
        if (image.size() < 4 ||
            (code != 0x940C && code >> 12U != 0xC && (vector == 0 || code != 0x9518))) {
            return false;
        }
        // Linker relaxation replaces a JMP by an RJMP and a NOP, which still take four bytes.
        image.remove_prefix(code == 0x940C || little_endian(image.substr(2, 2)) == 0 ? 4 : 2);
    }
    return true;
}

/// Returns the first characters of a text file in lower case. It skips a byte-order mark, leading
/// white space, and the zero bytes of UTF-16.
std::string first_characters(std::string_view start) {
    using namespace std::string_view_literals;
    std::string text{start.substr(
        std::min(start.find_first_not_of("\xEF\xBB\xBF\xFF\xFE\0 \t\r\n"sv), start.size()), 20)};
    text.erase(std::remove(text.begin(), text.end(), '\0'), text.end());
    return lower_case(text);
}

firmware_format format_of(std::string_view start, const std::string& path) {
    const std::string text = first_characters(start);
    const auto has_digits_from = [&](std::size_t first) {
        return text.size() >= 10 && text.find_first_not_of("0123456789abcdef", first) >= 10;
    };
    const bool is_raw = ends_with(lower_case(path), ".bin");
    if (starts_with(start, ELFMAG)) {
        return firmware_format::elf;
    }
    if (starts_with(start, uf2_magic)) {
        return firmware_format::uf2;
    }
    if (is_vector_table(start)) {
        return firmware_format::arm_image;
    }
    if (is_avr_vector_table(start)) {
        return firmware_format::avr_image;
    }
    if (starts_with(text, "s") && has_digits_from(1)) {
        return firmware_format::s_records;
    }
    return (starts_with(text, ":") && (!is_raw || has_digits_from(1))) ||
                   ends_with(lower_case(path), ".hex")
               ? firmware_format::intel_hex
               : firmware_format::none;
}

/// Returns whether the file is a .bin file and --mcu names an AVR. AVR firmware without interrupts
/// needs no vector table, so it cannot be recognised from its contents.
bool is_named_as_avr_image(const std::string& path, const std::optional<std::string>& mcu) {
    return ends_with(lower_case(path), ".bin") && starts_with(lower_case(mcu.value_or("")), "at");
}

std::string start_of_file(const std::string& path) {
    std::ifstream file = open_input(path);
    std::string start(256, '\0');
    file.read(start.data(), static_cast<std::streamsize>(start.size()));
    start.resize(static_cast<std::size_t>(file.gcount()));
    return start;
}

architecture kind_of_elf(const std::string& path, std::string_view start) {
    if (start.size() < sizeof(Elf32_Ehdr)) {
        throw user_error{path, "the ELF file is truncated"};
    }
    const std::uint32_t machine = little_endian(start.substr(offsetof(Elf32_Ehdr, e_machine), 2));
    if (machine != EM_RISCV && machine != EM_AVR && machine != EM_ARM) {
        throw user_error{path,
                         fmt::format("this ELF file is for another architecture (machine {}); {}",
                                     machine, firmware_kinds)};
    }
    return machine == EM_RISCV ? architecture::rv32
           : machine == EM_AVR ? architecture::avr
                               : architecture::arm;
}

/// Returns the name of the unsupported MCU that a UF2 family ID stands for. Only the MCUs that
/// commonly use UF2 are listed, and any other ID returns null.
const char* foreign_family(std::uint32_t family) {
    if (family >= 0xE48B'FF56 && family <= 0xE48B'FF5B) {
        return "an RP2040 or RP2350";
    }
    switch (family) {
    case 0x68ED'2B88:
    case 0x5511'4460:
        return "a SAMD";
    case 0x1B57'745F:
    case 0xADA5'2840:
        return "an nRF52";
    case 0x1C5F'21B0:
    case 0xBFDD'4EEE:
    case 0xC47E'5767:
    case 0xD42B'A06C:
        return "an ESP32";
    default:
        return nullptr;
    }
}

/// Recognises firmware for an unsupported CPU, mainly from the instruction at the reset address.
/// Returns the CPU's name, or null if no such CPU is recognised.
const char* foreign_cpu(const std::map<std::uint32_t, std::string>& records) {
    const auto& [address, code] = *records.begin();
    const std::uint32_t first = little_endian(code.substr(0, 2));
    if (const auto vectors = records.find(0x8000);
        address != 0 && vectors != records.end() && vectors->second[0] == '\x82') {
        return "an STM8";
    }
    // Each PIC family has its configuration words at a fixed address above the flash.
    for (const std::uint32_t place : {0x400EU, 0x1'000EU, 0x30'0000U, 0x30'0001U}) {
        if (records.count(place) != 0 && records.at(place).size() <= 14 && first >> 12U != 0xC &&
            first != 0x940C) {
            return "a PIC";
        }
    }
    const bool jumps_as_avr = first >> 12U == 0xC || first == 0x940C;
    if (address == 0 && !jumps_as_avr && code.size() >= 3 && code[0] == 0x02 &&
        (records.count(3) != 0 || code.size() == 3)) {
        return "an 8051";
    }
    // Code for a mid-range PIC starts with a 14-bit GOTO, or consists only of 14-bit words.
    bool fourteen_bits = code.size() >= 8 || first >> 11U == 0b00101;
    for (std::size_t at = 1; at < code.size(); at += 2) {
        fourteen_bits = fourteen_bits && static_cast<unsigned char>(code[at]) < 0x40;
    }
    return address == 0 && fourteen_bits && code.find_first_not_of('\0') != std::string::npos &&
                   records.size() > 1 && code.find_first_of("()*+,-./") != std::string::npos
               ? "a PIC"
               : nullptr;
}

architecture kind_of_records(const record_file& file, const std::string& path) {
    std::map<std::uint32_t, std::string> records;
    for (const memory_segment& each : file.records) {
        records[each.address].assign(each.bytes.begin(), each.bytes.end());
    }
    const auto& [lowest, code] = *records.begin();
    const char* foreign = foreign_family(file.uf2_family);
    if (foreign == nullptr && (lowest >> 24U == 0x08 || is_vector_table(code))) {
        return architecture::arm;
    }
    if (foreign == nullptr && lowest >> 28U == 0x8) {
        return architecture::rv32;
    }
    if (const char* cpu = foreign != nullptr ? foreign : foreign_cpu(records)) {
        throw user_error{
            path,
            fmt::format("this looks like firmware for {}, which tm16sim cannot run. Record the "
                        "pins on the real board or in another simulator, and use `replay`",
                        cpu)};
    }
    return architecture::avr;
}

} // namespace

bool is_vector_table(std::string_view image) {
    if (image.size() < 8) {
        return false;
    }
    const std::uint32_t stack = little_endian(image.substr(0, 4));
    const std::uint32_t reset = little_endian(image.substr(4, 4));
    return stack % 4 == 0 && (stack >> 20U == 0x200 || stack >> 20U == 0x100) && reset % 2 == 1 &&
           reset < 0x2010'0000;
}

std::string read_firmware_file(const std::string& path) {
    // The limit is generous, because debug information can make an ELF file very large.
    constexpr std::size_t max_bytes = 256 << 20;
    std::ifstream in = open_input(path);
    std::string bytes;
    std::array<char, 1 << 16> chunk{};
    while (in.read(chunk.data(), chunk.size()).gcount() > 0) {
        bytes.append(chunk.data(), static_cast<std::size_t>(in.gcount()));
        if (bytes.size() > max_bytes) {
            throw user_error{path, fmt::format("the file is larger than {} MiB, the limit for "
                                               "firmware",
                                               max_bytes >> 20)};
        }
    }
    return bytes;
}

std::optional<record_file> parse_record_file(std::string_view bytes, const std::string& path) {
    switch (format_of(bytes.substr(0, 256), path)) {
    case firmware_format::intel_hex:
        return parse_intel_hex(decode_text(bytes, path), path);
    case firmware_format::s_records:
        return parse_s_records(decode_text(bytes, path), path);
    case firmware_format::uf2:
        return parse_uf2(bytes, path);
    default:
        return std::nullopt;
    }
}

bool is_firmware(const std::string& path, const std::optional<std::string>& mcu) {
    std::error_code ignored;
    // A list of bytes for `replay` may also have the extension .hex. format_of() gets ".bin"
    // instead of the real name, so that it judges by the contents alone.
    return std::filesystem::is_regular_file(path, ignored) &&
           (format_of(start_of_file(path), ".bin") != firmware_format::none ||
            is_named_as_avr_image(path, mcu));
}

architecture architecture_of(const std::string& path, const std::optional<std::string>& mcu) {
    if (std::error_code ignored; std::filesystem::is_other(path, ignored)) {
        throw user_error{path, "firmware has to be a regular file, since it is read twice"};
    }
    const std::string start = start_of_file(path);
    const firmware_format format = format_of(start, path);
    if (format == firmware_format::elf) {
        return kind_of_elf(path, start);
    }
    if (format == firmware_format::arm_image) {
        return architecture::arm;
    }
    if (format == firmware_format::avr_image ||
        (format == firmware_format::none && !start.empty() && is_named_as_avr_image(path, mcu))) {
        return architecture::avr;
    }
    if (format != firmware_format::none) {
        if (const auto file = parse_record_file(read_firmware_file(path), path)) {
            return kind_of_records(*file, path);
        }
    }
    if (!start.empty() && ends_with(lower_case(path), ".bin")) {
        throw user_error{path, "this file does not begin with the vector table of an STM32 or an "
                               "AVR. If it is firmware for an AVR, name the part with --mcu"};
    }
    throw user_error{path,
                     fmt::format("{}; {}. Use `replay` for a capture, and `script` for a scenario",
                                 start.empty() ? "the file is empty" : "this file is not firmware",
                                 firmware_kinds)};
}

} // namespace tm16sim
