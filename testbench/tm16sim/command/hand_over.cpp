#include "tm16sim/command/hand_over.hpp"

#include "harness/io/error.hpp"
#include "harness/io/text.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <elf.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <filesystem>

namespace tm16sim {
namespace {

struct cpu_program {
    std::string_view name;
    std::string_view firmware;
    std::string_view packages;
};

constexpr cpu_program rv32_program{"tm16sim-rv32", "RISC-V", "libunicorn-dev and libelf-dev"};
constexpr cpu_program avr_program{"tm16sim-avr", "AVR", "libsimavr-dev and libelf-dev"};
constexpr std::string_view firmware_kinds = "`run` takes an RV32 ELF, an AVR ELF or Intel HEX";

cpu_program program_for_elf(const std::string& path, std::string_view start) {
    constexpr std::size_t at = offsetof(Elf32_Ehdr, e_machine);
    if (start.size() < sizeof(Elf32_Ehdr)) {
        throw user_error{path, "the ELF file is truncated"};
    }
    const int machine =
        static_cast<unsigned char>(start[at]) | static_cast<unsigned char>(start[at + 1]) << 8U;
    if (machine != EM_RISCV && machine != EM_AVR) {
        throw user_error{path,
                         fmt::format("this ELF file is for another architecture (machine {}); {}",
                                     machine, firmware_kinds)};
    }
    return machine == EM_RISCV ? rv32_program : avr_program;
}

// A byte-order mark, blank lines and the zeros of UTF-16 may stand before the first record.
bool is_intel_hex(const std::string& path, std::string_view start) {
    using namespace std::string_view_literals;
    const std::size_t first = start.find_first_not_of("\xEF\xBB\xBF\xFF\xFE\0 \t\r\n"sv);
    return ends_with(lower_case(path), ".hex") ||
           (first != std::string_view::npos && start[first] == ':');
}

cpu_program program_for(const std::string& path) {
    std::ifstream file = open_input(path);
    if (!std::filesystem::is_regular_file(path)) {
        throw user_error{path, "firmware has to be a regular file, since it is read twice"};
    }
    std::string start(256, '\0');
    file.read(start.data(), static_cast<std::streamsize>(start.size()));
    start.resize(static_cast<std::size_t>(file.gcount()));
    if (starts_with(start, ELFMAG)) {
        return program_for_elf(path, start);
    }
    if (!is_intel_hex(path, start)) {
        throw user_error{path,
                         fmt::format("{}; {}. Captures are for `replay`, scenarios for `script`",
                                     start.empty() ? "the file is empty" : "this is no firmware",
                                     firmware_kinds)};
    }
    return avr_program;
}

} // namespace

void hand_over_to_cpu(const std::string& firmware, char* argv[]) {
    const cpu_program program = program_for(firmware);
    const std::filesystem::path path =
        std::filesystem::read_symlink("/proc/self/exe").parent_path() / program.name;
    execv(path.c_str(), argv);
    if (errno != ENOENT) {
        throw user_error{path.string(), std::string{"cannot run: "} + std::strerror(errno)};
    }
    throw user_error{
        firmware,
        fmt::format("{} firmware needs {}, which was not built; install {}, and build again",
                    program.firmware, path.string(), program.packages)};
}

} // namespace tm16sim
