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

/// Describes a register to GDB. Its index in register_layout is its number in the remote protocol.
struct register_info {
    std::string name;
    std::string_view feature; ///< The register's group in GDB's XML target description.
    int id = 0;               ///< The number by which the CPU model identifies the register.
    std::string_view type = "uint32";
    unsigned bytes = 4;
};

struct register_layout {
    /// GDB's name of the architecture. If it is empty, GDB gets no target description.
    std::string_view architecture;
    std::vector<register_info> registers;
};

/// The interface that a CPU model implements to support call stacks and GDB.
class target {
public:
    virtual ~target() = default;

    /// Called before the simulation starts. `control` is null in a run without GDB.
    virtual void attach(code_map& code, run_control* control) = 0;

    /// Returns the call stack of the access that is causing the current edge, or null if there is
    /// none. If a peripheral makes the edge, the cause is the access that started the peripheral.
    virtual const code_path* path_of_cause() = 0;
    /// Returns the CPU's current call stack. After a crash, it returns the stack at the time of the
    /// crash.
    virtual const code_path* current_path() = 0;
    /// Returns whether the CPU is in an endless loop that cannot be interrupted.
    virtual bool is_stuck() const = 0;

    /// Waits until the kernel has reached the CPU's local time. It is called on the CPU's thread.
    virtual void wait_for_kernel() = 0;
    /// Makes a sleeping CPU call run_control::while_idle(), without waking up its firmware.
    virtual void wake() = 0;

    // The remaining functions are called only while the CPU is halted.

    virtual const register_layout& layout() const = 0;
    virtual std::uint64_t read_register(const register_info& which) = 0;
    virtual void write_register(const register_info& which, std::uint64_t value) = 0;
    virtual std::uint32_t program_counter() const = 0;
    virtual std::uint32_t stack_pointer() const = 0;

    /// These two functions stop at the first inaccessible byte, and return the number of bytes that
    /// they have copied. A read has no side effects.
    virtual std::size_t read_memory(std::uint32_t address, std::vector<std::uint8_t>& bytes) = 0;
    virtual std::size_t write_memory(std::uint32_t address,
                                     const std::vector<std::uint8_t>& bytes) = 0;

    /// Stores a new program in memory. Every later reset starts that program.
    virtual void install(const firmware_image& program) {
        for (const firmware_image::segment& segment : program.segments) {
            write_memory(segment.address, segment.bytes);
        }
    }
    /// Makes the CPU and its peripherals reset as soon as the CPU is resumed.
    virtual void request_reset() = 0;
};

} // namespace tm16sim::debug
