#pragma once

#include "tm16sim/debug/stop_points.hpp"
#include "tm16sim/debug/target.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tm16sim::debug {

/// The reply to a packet that is malformed.
inline constexpr const char* malformed_packet = "E01";
/// The reply to a request that is well-formed, but cannot be carried out.
inline constexpr const char* request_failed = "E0e";

/// Answers the packets with which GDB accesses a halted CPU's registers, memory, target
/// description, breakpoints and watchpoints. Each function takes the text after the packet's name,
/// and returns the body of the reply.
class target_access {
public:
    target_access(target& cpu, stop_points& points) : cpu_{cpu}, points_{points} {}

    std::string read_description(std::string_view arguments) const;
    std::string read_registers();
    std::string write_registers(std::string_view arguments);
    std::string read_register(std::string_view arguments);
    std::string write_register(std::string_view arguments);
    std::string read_memory(std::string_view arguments);
    std::string write_memory(std::string_view arguments, bool is_binary);
    std::string change_stop_point(std::string_view arguments, bool inserts);

    /// Detects GDB's `load` command. That command has no packet of its own: GDB just writes memory
    /// and sets the program counter. If the recent writes are large enough for a program, and the
    /// program counter points into them, this function returns them as a program and calls
    /// forget_writes().
    std::optional<firmware_image> take_loaded_program();
    void forget_writes();

private:
    std::string value_of(const register_info& which);
    void set_value(const register_info& which, const std::uint8_t* bytes);

    target& cpu_;
    stop_points& points_;
    std::vector<firmware_image::segment> written_;
    std::size_t bytes_written_ = 0;
};

} // namespace tm16sim::debug
