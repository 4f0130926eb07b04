#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace tm16sim::debug {

struct watchpoint {
    /// The kind of access to watch. The values are the ones that GDB's remote protocol uses.
    enum kind_type : std::uint8_t { on_write = 2, on_read = 3, on_any = 4 };

    kind_type kind;
    std::uint32_t address;
    std::uint32_t size;

    bool operator==(const watchpoint& other) const {
        return kind == other.kind && address == other.address && size == other.size;
    }
};

/// The breakpoints and watchpoints that GDB has set. None of them changes the firmware's memory.
struct stop_points {
    std::set<std::uint32_t> breakpoints;
    std::vector<watchpoint> watchpoints;

    /// Returns a watchpoint that this access triggers, or nothing. The `address` of the result is
    /// the first watched address that the access touches.
    std::optional<watchpoint> triggered_by(std::uint32_t address, std::uint32_t size,
                                           bool writes) const {
        for (const watchpoint& each : watchpoints) {
            if (each.kind != (writes ? watchpoint::on_read : watchpoint::on_write) &&
                (address - each.address < each.size || each.address - address < size)) {
                return watchpoint{each.kind, std::max(address, each.address), each.size};
            }
        }
        return std::nullopt;
    }
};

/// The reason why the CPU has halted.
struct stop_reason {
    /// The signal to report, in GDB's own numbering.
    enum signal_type : std::uint8_t { sigint = 2, sigill = 4, sigtrap = 5, sigsegv = 11 };

    signal_type signal = sigtrap;
    std::string message{}; ///< An optional text that GDB prints.
    std::optional<watchpoint> watched{};
};

/// An address range to step through. A step runs one instruction, and then continues for as long as
/// the program counter is in this range.
struct step_range {
    std::uint32_t start = 0;
    std::uint32_t end = 0;
};

} // namespace tm16sim::debug
