#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace tm16sim::debug {

struct watchpoint {
    /// The values are those of the remote protocol.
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

    /// Returns a watchpoint that this access triggers, with the first watched address it touches.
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

/// Why the CPU has halted.
struct stop_reason {
    /// GDB's own numbers of the signals.
    enum signal_type : std::uint8_t { sigint = 2, sigill = 4, sigtrap = 5, sigsegv = 11 };

    signal_type signal = sigtrap;
    std::string message{}; ///< GDB prints it, unless it is empty.
    std::optional<watchpoint> watched{};
};

/// A step runs one instruction, and goes on for as long as the program counter is in this range.
struct step_range {
    std::uint32_t start = 0;
    std::uint32_t end = 0;
};

} // namespace tm16sim::debug
