#pragma once

/// @file
/// Declares `key_matrix`, the model of the keys that are connected to a `chip`.

#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/detail/keys.hpp>

#include <deque>
#include <string_view>

namespace tm16xx {

/// The interface through which a `chip` queries a key matrix without any signals between the two.
///
/// An implementation must notify its default_event() whenever a key is pressed or released.
class key_matrix_if : public virtual sc_core::sc_interface {
public:
    /// Returns a mask of the connections in the matrix. Bit `4 * ks + k` is set if current can flow
    /// from the KS line `ks` to the K line `k`. Both kinds of line are numbered from 0. K lines 4
    /// to 7 use the upper 32 bits in the same way, so their bit is `32 + 4 * ks + (k - 4)`.
    virtual std::uint64_t contacts() const = 0;
    /// Returns a mask of the SEG lines that are high while the chip drives the SEG lines in the
    /// mask `segments`. The result can have extra bits, because pressed keys without diodes connect
    /// SEG lines to each other.
    virtual std::uint16_t joined(std::uint16_t segments) const = 0;
};

/// The keys of a board. A pressed key connects one of the chip's key-scan (KS) outputs to one of
/// its key (K) inputs.
///
/// If the board has no diodes in series with its keys, current can also flow backwards through a
/// key. The model reproduces the resulting ghost keys and wrongly lit segments.
///
/// There are two ways to connect the matrix. You can wire `ks` to chip::seg and `k` to chip::k with
/// signals. Or you can bind the port chip::keys to this module, which simulates faster.
class key_matrix : public sc_core::sc_module, public key_matrix_if {
public:
    /// The inputs from the chip's KS lines, which on most chips are its first SEG pins. `ks[0]` is
    /// KS1.
    std::deque<input_pin> ks;
    /// The outputs to the chip's K pins. `k[0]` is K1.
    std::deque<output_pin> k;

    /// Optional outputs to the LEDs, one for each KS line. `seg[n]` has the same level as `ks[n]`,
    /// unless pressed keys without diodes connect that line to another KS line that is on.
    std::deque<output_pin> seg;

    /// Creates the keys of config::board for the chip variant that `descriptor` defines.
    key_matrix(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
               const config& settings = {});

    /// Presses or releases a key. `key` is either the key's name on the board, or its position,
    /// such as "K1/KS3". Throws std::invalid_argument if the board has no such key.
    void set_key(std::string_view key, bool pressed);
    /// Presses a key and holds it down.
    void press(std::string_view key) { set_key(key, true); }
    /// Releases a key.
    void release(std::string_view key) { set_key(key, false); }

    // These two functions are documented in the base class, key_matrix_if.
    std::uint64_t contacts() const override { return circuit_.contacts(); }
    std::uint16_t joined(std::uint16_t segments) const override {
        return circuit_.joined(segments);
    }
    /// Returns an event that is notified whenever a key is pressed or released.
    const sc_core::sc_event& default_event() const override { return changed_; }

private:
    void conduct();

    board wiring_;
    detail::key_circuit circuit_;
    bool active_level_; ///< The logic level of a KS line while the chip scans that line.
    sc_core::sc_event changed_;
};

} // namespace tm16xx
