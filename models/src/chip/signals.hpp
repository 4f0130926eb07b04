#pragma once

// What travels between the blocks of the chip. sc_signal needs == and << of each type.

#include "logic/serial_logic.hpp"
#include <tm16xx/logic/detail/scan_timing.hpp>

#include <systemc>

#include <iosfwd>
#include <utility>

namespace tm16xx {

std::ostream& operator<<(std::ostream& out, const ram_contents& ram);
std::ostream& operator<<(std::ostream& out, const display_control& control);

namespace detail {

// Unlike sc_in and sc_out, these need no sc_trace overload for their type.
template <typename T>
using in_port = sc_core::sc_port<sc_core::sc_signal_in_if<T>>;
template <typename T>
using out_port = sc_core::sc_port<sc_core::sc_signal_inout_if<T>>;

struct ram_write {
    unsigned address = 0;
    std::uint8_t value = 0;
};

/// A state for all blocks to take over: the power-on reset, or a checkpoint.
struct state_load {
    std::uint64_t number = 0;
    chip_state state;
};

/// Anyone may call restore(), also two processes in one delta cycle.
using load_signal = sc_core::sc_signal<state_load, sc_core::SC_UNCHECKED_WRITERS>;

class load_port : public in_port<state_load> {
public:
    load_port() : sc_port{"load"} {}

    /// The state to take over, once for each load.
    const chip_state* take() {
        const state_load& latest = (*this)->read();
        return std::exchange(taken_, latest.number) != latest.number ? &latest.state : nullptr;
    }

    bool has_taken(const state_load& load) const { return load.number == taken_; }

private:
    std::uint64_t taken_ = 0;
};

inline bool operator==(const serial_byte& a, const serial_byte& b) {
    return a.value == b.value && a.role == b.role;
}
inline bool operator==(const ram_write& a, const ram_write& b) {
    return a.address == b.address && a.value == b.value;
}
inline bool operator==(const output_levels& a, const output_levels& b) {
    return a.segments == b.segments && a.grids == b.grids;
}
inline bool operator==(const state_load& a, const state_load& b) {
    return a.number == b.number;
}

std::ostream& operator<<(std::ostream& out, const serial_byte& byte);
std::ostream& operator<<(std::ostream& out, const ram_write& write);
std::ostream& operator<<(std::ostream& out, const scan_timing& timing);
std::ostream& operator<<(std::ostream& out, const output_levels& levels);
std::ostream& operator<<(std::ostream& out, const state_load& load);

} // namespace detail
} // namespace tm16xx
