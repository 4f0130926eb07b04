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

/// The functions, source lines and call frames of a firmware file, as far as the file has them.
/// Debug information that is missing or damaged is no error: the answers then say less.
class symbols {
public:
    /// For code of which nothing is known.
    symbols() = default;
    /// Reads the file at once, so it may be rebuilt while the firmware runs.
    explicit symbols(const firmware_image& firmware);

    /// Returns null if the symbol table has no function at this address.
    const firmware_image::function* function_at(std::uint32_t address) const;

    /// Returns the function at this address, and after it those into which it was inlined. There
    /// is always at least one call.
    const call_stack& calls_at(std::uint32_t address) const;

    /// Returns the rule that the call frame information gives. The other arguments are DWARF's
    /// numbers of those two registers.
    std::optional<frame_rule> rule_at(std::uint32_t address, unsigned stack_pointer,
                                      unsigned frame_pointer) const;

private:
    std::vector<firmware_image::function> functions_;
    std::shared_ptr<Dwarf> dwarf_; ///< Null without debug information.
    mutable std::map<std::uint32_t, call_stack> known_calls_;
};

} // namespace tm16sim::debug
