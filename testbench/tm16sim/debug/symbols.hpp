#pragma once

#include "harness/reports/call_stack.hpp"
#include "tm16sim/cpu/image.hpp"
#include "tm16sim/debug/frame_rule.hpp"

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

struct Dwarf;

namespace tm16sim::debug {

/// Looks up functions, source lines and stack unwinding rules in a firmware file. Missing or
/// damaged debug information is not an error, and only makes the results less detailed.
class symbols {
public:
    /// Creates an empty symbol table.
    symbols() = default;
    /// Reads the whole file immediately, so that the user may rebuild the file while the firmware
    /// runs.
    explicit symbols(const firmware_image& firmware);

    /// Returns the function at this address, or null if the symbol table has none.
    const firmware_image::function* function_at(std::uint32_t address) const;

    /// Returns the function at this address, followed by the functions into which it was inlined.
    /// The result always has at least one entry.
    const call_stack& calls_at(std::uint32_t address) const;

    /// Returns the unwinding rule at this address, from DWARF's call frame information.
    /// `stack_pointer` and `frame_pointer` are DWARF's numbers of these registers.
    std::optional<frame_rule> rule_at(std::uint32_t address, unsigned stack_pointer,
                                      unsigned frame_pointer) const;

private:
    std::vector<firmware_image::function> functions_;
    std::shared_ptr<Dwarf> dwarf_; ///< The handle is null if the file has no debug information.
    mutable std::map<std::uint32_t, call_stack> known_calls_;
};

} // namespace tm16sim::debug
