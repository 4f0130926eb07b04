#pragma once

// This file defines the ports and the value types that connect the blocks (the SystemC modules)
// inside `chip`. sc_signal requires operator== and operator<< for each value type.

#include "logic/serial_logic.hpp"
#include <tm16xx/logic/detail/scan_timing.hpp>

#include <systemc>

#include <iosfwd>
#include <utility>

namespace tm16xx {

std::ostream& operator<<(std::ostream& out, const ram_contents& ram);
std::ostream& operator<<(std::ostream& out, const display_control& control);

namespace detail {

// Unlike sc_in and sc_out, these port types do not require an sc_trace overload for T.
template <typename T>
using in_port = sc_core::sc_port<sc_core::sc_signal_in_if<T>>;
template <typename T>
using out_port = sc_core::sc_port<sc_core::sc_signal_inout_if<T>>;

struct ram_write {
    unsigned address = 0;
    std::uint8_t value = 0;
};

/// A request that tells every block to load a state, which is the power-on state or a checkpoint.
struct state_load {
    std::uint64_t number = 0; ///< Increases with each request.
    chip_state state;
};

/// This signal allows several writers, because any process may call restore(), and two processes
/// may do so in the same delta cycle.
using load_signal = sc_core::sc_signal<state_load, sc_core::SC_UNCHECKED_WRITERS>;

class load_port : public in_port<state_load> {
public:
    load_port() : sc_port{"load"} {}

    /// Returns the state to load if there is a new request, and otherwise null.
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
