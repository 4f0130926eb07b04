// Starts the executable that simulates the CPU for a firmware file.

#include "tm16sim/command/hand_over.hpp"

#include "harness/io/error.hpp"
#include "tm16sim/host/firmware_kind.hpp"

#include <fmt/format.h>

#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>

namespace tm16sim {
namespace {

/// An executable that simulates one CPU, and the Debian packages that are needed to build it.
struct cpu_program {
    std::string_view name;
    std::string_view firmware;
    std::string_view packages;
};

/// The entries are in the order of the enum `architecture`.
constexpr std::array<cpu_program, 3> cpu_programs{{
    {"tm16sim-rv32", "RISC-V", "libunicorn-dev and libelf-dev"},
    {"tm16sim-avr", "AVR", "libsimavr-dev and libelf-dev"},
    {"tm16sim-stm32", "ARM", "libunicorn-dev and libelf-dev"},
}};

} // namespace

void hand_over_to_cpu(const host_request& request, char* argv[]) {
    const std::string& firmware = request.input;
    const cpu_program program =
        cpu_programs.at(static_cast<std::size_t>(architecture_of(firmware, request.mcu)));
    const std::filesystem::path path =
        std::filesystem::read_symlink("/proc/self/exe").parent_path() / program.name;
    execv(path.c_str(), argv);
    if (errno != ENOENT) {
        throw user_error{path.string(), std::string{"cannot run: "} + std::strerror(errno)};
    }
    throw user_error{firmware, fmt::format("{} firmware needs {}, which was not built; install {} "
                                           "if necessary, and run scripts/build",
                                           program.firmware, path.string(), program.packages)};
}

} // namespace tm16sim
