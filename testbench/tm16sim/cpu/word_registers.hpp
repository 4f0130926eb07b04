#pragma once

#include <tlm_utils/simple_target_socket.h>

#include <cstdint>
#include <optional>

namespace tm16sim {

/// A base class for TLM targets that have little-endian 32-bit registers. It splits an access of
/// any length into one call per register. TLM debug transport can read registers but not write
/// them.
class word_registers : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<word_registers> socket{"socket"};

protected:
    /// `size` is the size of the register block in bytes. An access beyond it gets an address
    /// error.
    word_registers(const sc_core::sc_module_name& name, std::uint32_t size);

    /// The part of a TLM transaction that falls on one register.
    struct access {
        std::uint32_t offset;
        std::uint32_t mask; ///< The bits of the register that are accessed.
        sc_core::sc_time& delay;
    };

private:
    /// Reads a register. Returns nothing if the register cannot be read.
    virtual std::optional<std::uint32_t> read(const access& part) = 0;
    /// Writes a register. Returns false if the register cannot be written. The bits of `value`
    /// outside `part.mask` are zero.
    virtual bool write(const access& part, std::uint32_t value) = 0;
    /// Reads a register for a debugger. Returns nothing if it cannot be read without side effects.
    virtual std::optional<std::uint32_t> peek(std::uint32_t /*offset*/) { return std::nullopt; }

    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);

    std::uint32_t size_;
};

} // namespace tm16sim
