#include "tm16sim/host/firmware_kind.hpp"

#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <elf.h>

#include <charconv>
#include <filesystem>
#include <map>

namespace tm16sim {

namespace {

constexpr std::string_view firmware_kinds =
    "`run` takes an RV32 ELF, an AVR ELF or Intel HEX, or an STM32's ELF, HEX or .bin";

std::uint32_t little_endian(std::string_view bytes) {
    std::uint32_t value = 0;
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
        value = value << 8U | static_cast<unsigned char>(*byte);
    }
    return value;
}

// A byte-order mark, blank lines and the zeros of UTF-16 may stand before the first record.
bool is_intel_hex(const std::string& path, std::string_view start) {
    using namespace std::string_view_literals;
    const std::size_t first = start.find_first_not_of("\xEF\xBB\xBF\xFF\xFE\0 \t\r\n"sv);
    return ends_with(lower_case(path), ".hex") ||
           (first != std::string_view::npos && start[first] == ':');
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

/// The data of each record, by its address. Whatever is damaged is for the loader to name.
std::map<std::uint32_t, std::string> hex_records(std::string_view text) {
    std::map<std::uint32_t, std::string> records;
    std::uint32_t base = 0;
    for (const std::string_view line : split(text, ':')) {
        std::string bytes;
        std::uint8_t byte = 0;
        for (const char* pair = line.data();
             pair + 2 <= line.data() + line.size() &&
             std::from_chars(pair, pair + 2, byte, 16).ptr == pair + 2;
             pair += 2) {
            bytes += static_cast<char>(byte);
        }
        const auto word = [&](std::size_t at) {
            return little_endian(std::string{bytes[at + 1], bytes[at]});
        };
        if (bytes.size() > 5 && bytes[3] == 0) {
            records[base + word(1)] = bytes.substr(4, bytes.size() - 5);
        } else if (bytes.size() == 7 && (bytes[3] == 2 || bytes[3] == 4)) {
            base = word(4) << (bytes[3] == 2 ? 4U : 16U);
        }
    }
    return records;
}

/// A CPU that has no model here, from the instruction at its reset address. Null for none.
const char* foreign_cpu(const std::map<std::uint32_t, std::string>& records) {
    const auto& [address, code] = *records.begin();
    const std::uint32_t first = little_endian(code.substr(0, 2));
    if (const auto vectors = records.find(0x8000);
        address != 0 && vectors != records.end() && vectors->second[0] == '\x82') {
        return "an STM8";
    }
    // Each has its configuration words at a fixed place past its flash.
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
    // A 14-bit GOTO, or 14-bit words throughout.
    bool fourteen_bits = code.size() >= 8 || first >> 11U == 0b00101;
    for (std::size_t at = 1; at < code.size(); at += 2) {
        fourteen_bits = fourteen_bits && static_cast<unsigned char>(code[at]) < 0x40;
    }
    return address == 0 && fourteen_bits && code.find_first_not_of('\0') != std::string::npos &&
                   records.size() > 1 && code.find_first_of("()*+,-./") != std::string::npos
               ? "a PIC"
               : nullptr;
}

architecture kind_of_hex(const std::string& path) {
    const auto records = hex_records(read_text(path));
    if (records.empty()) {
        return architecture::avr;
    }
    if (records.begin()->first >> 24U == 0x08 || is_vector_table(records.begin()->second)) {
        return architecture::arm;
    }
    if (const char* cpu = foreign_cpu(records)) {
        throw user_error{
            path, fmt::format("this looks like firmware for {}, of which there is no model. Record "
                              "its pins, on the board or in its own simulator, and use `replay`",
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

architecture architecture_of(const std::string& path) {
    std::ifstream file = open_input(path);
    if (!std::filesystem::is_regular_file(path)) {
        throw user_error{path, "firmware has to be a regular file, since it is read twice"};
    }
    std::string start(256, '\0');
    file.read(start.data(), static_cast<std::streamsize>(start.size()));
    start.resize(static_cast<std::size_t>(file.gcount()));

    if (starts_with(start, ELFMAG)) {
        return kind_of_elf(path, start);
    }
    if (is_vector_table(start)) {
        return architecture::arm;
    }
    if (!is_intel_hex(path, start)) {
        throw user_error{path,
                         fmt::format("{}; {}. Captures are for `replay`, scenarios for `script`",
                                     start.empty() ? "the file is empty" : "this is no firmware",
                                     firmware_kinds)};
    }
    return kind_of_hex(path);
}

} // namespace tm16sim
