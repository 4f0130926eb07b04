#pragma once

#include <tm16xx/basics/pins.hpp>
#include <tm16xx/board/config.hpp>
#include <tm16xx/logic/detail/keys.hpp>

#include <deque>
#include <string_view>

namespace tm16xx {

/// What a chip asks of a key matrix that it is not wired to. The default event tells of a change.
class key_matrix_if : public virtual sc_core::sc_interface {
public:
    /// Bit 4 * ks + k is set if current can flow from that KS line to that K line.
    virtual std::uint64_t contacts() const = 0;
    /// The SEG lines that are high while the chip drives `segments`.
    virtual std::uint16_t joined(std::uint16_t segments) const = 0;
};

/// The keys of a board, which join KS lines to K lines. Without diodes, current also flows
/// backwards through them. Either wire `ks` and `k` to the chip's `seg` and `k`, or bind the chip's
/// `keys` port to this module.
class key_matrix : public sc_core::sc_module, public key_matrix_if {
public:
    std::deque<input_pin> ks;
    std::deque<output_pin> k;

    /// The SEG lines as the LEDs get them: without diodes, closed keys join some.
    std::deque<output_pin> seg;

    key_matrix(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
               const config& settings = {});

    /// As device::set_key().
    void set_key(std::string_view key, bool pressed);
    void press(std::string_view key) { set_key(key, true); }
    void release(std::string_view key) { set_key(key, false); }

    std::uint64_t contacts() const override { return circuit_.contacts(); }
    std::uint16_t joined(std::uint16_t segments) const override {
        return circuit_.joined(segments);
    }
    const sc_core::sc_event& default_event() const override { return changed_; }

private:
    void conduct();

    board wiring_;
    detail::key_circuit circuit_;
    bool active_level_; ///< Of a KS line that is being scanned.
    sc_core::sc_event changed_;
};

} // namespace tm16xx
