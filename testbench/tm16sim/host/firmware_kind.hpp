#pragma once

#include <string>
#include <string_view>

namespace tm16sim {

enum class architecture { rv32, avr, arm };

/// Tells the CPU from the start of a file. Throws user_error if it is no firmware, or is for a CPU
/// that there is no model of.
architecture architecture_of(const std::string& path);

/// A Cortex-M's image begins with a stack pointer in RAM, and the odd address of its reset code.
bool is_vector_table(std::string_view image);

} // namespace tm16sim
