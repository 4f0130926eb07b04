#pragma once

#include "tm16sim/cpu/image.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::debug {

class code_map;
class run_control;
struct code_path;

/// A register as GDB sees it. Its number in the remote protocol is its place in the list.
struct register_info {
    std::string name;
    std::string_view feature; ///< The feature of GDB's target description that it belongs to.
    int id = 0;               ///< The CPU's own number for it.
    std::string_view type = "uint32";
    unsigned bytes = 4;
};

struct register_layout {
    /// GDB's name of the architecture. If it is empty, GDB gets no target description.
    std::string_view architecture;
    std::vector<register_info> registers;
};

/// What a CPU provides for call stacks and for GDB.
class target {
public:
    virtual ~target() = default;

    /// Called before the simulation starts. `control` is null in a run without GDB.
    virtual void attach(code_map& code, run_control* control) = 0;

    /// Returns the stack of the access that is making an edge right now. For an edge of a
    /// peripheral, that is the access that started the transfer. It is null if there is none.
    virtual const code_path* path_of_cause() = 0;
    /// Returns the stack at which the CPU is, or at which it crashed.
    virtual const code_path* current_path() = 0;
    /// Whether the CPU is in an endless loop that no interrupt can break into.
    virtual bool is_stuck() const = 0;

    /// Called on the CPU's thread. It waits until the kernel has reached the CPU's time.
    virtual void wait_for_kernel() = 0;
    /// Makes a CPU that sleeps call run_control::while_idle(). Its firmware does not notice.
    virtual void wake() = 0;

    // The rest is called only while the CPU is halted.

    virtual const register_layout& layout() const = 0;
    virtual std::uint64_t read_register(const register_info& which) = 0;
    virtual void write_register(const register_info& which, std::uint64_t value) = 0;
    virtual std::uint32_t program_counter() const = 0;
    virtual std::uint32_t stack_pointer() const = 0;

    /// Each returns how many bytes from the start it could transfer. A read has no side effect.
    virtual std::size_t read_memory(std::uint32_t address, std::vector<std::uint8_t>& bytes) = 0;
    virtual std::size_t write_memory(std::uint32_t address,
                                     const std::vector<std::uint8_t>& bytes) = 0;

    /// Makes this the program that a reset starts.
    virtual void install(const firmware_image& program) {
        for (const firmware_image::segment& segment : program.segments) {
            write_memory(segment.address, segment.bytes);
        }
    }
    /// Makes the CPU and its peripherals reset as soon as the CPU is resumed.
    virtual void request_reset() = 0;
};

} // namespace tm16sim::debug
