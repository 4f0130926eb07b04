#pragma once

#include <tlm_utils/simple_target_socket.h>

#include <cstdint>
#include <optional>

namespace tm16sim {

/// A TLM target of little-endian 32-bit registers. It takes an access of any length apart into
/// words. A debug transaction can read the registers, and cannot write them.
class word_registers : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<word_registers> socket{"socket"};

protected:
    /// An access past `size` bytes gets an address error.
    word_registers(const sc_core::sc_module_name& name, std::uint32_t size);

    /// The part of a transaction that falls on one register.
    struct access {
        std::uint32_t offset;
        std::uint32_t mask; ///< The bits of the bytes that take part.
        sc_core::sc_time& delay;
    };

private:
    /// Nothing if the register cannot be read.
    virtual std::optional<std::uint32_t> read(const access& part) = 0;
    /// False if it cannot be written. The bytes that the access leaves out are zero.
    virtual bool write(const access& part, std::uint32_t value) = 0;
    /// Returns a register for a debugger, with no side effect, or nothing if that is not possible.
    virtual std::optional<std::uint32_t> peek(std::uint32_t /*offset*/) { return std::nullopt; }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);

    std::uint32_t size_;
};

} // namespace tm16sim
