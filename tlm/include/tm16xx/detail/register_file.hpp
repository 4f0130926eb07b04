#pragma once

#include <tlm>

#include <array>
#include <cstdint>
#include <mutex>
#include <vector>

namespace tm16xx::detail {

class fair_mutex;

enum class access_rights { read, write, read_write };

/// The position, size and access rights of one register. Offsets and sizes are in bytes.
struct register_info {
    static constexpr unsigned max_size = 16;

    unsigned offset;
    unsigned size;
    access_rights rights;
};

/// The part of a TLM transaction that accesses one register. A lane is one byte of that register.
struct register_access {
    unsigned offset = 0; ///< The offset of the register within the block.
    bool write = false;
    unsigned lanes = 0; ///< A mask in which bit n is set if byte n of the register is accessed.
    std::array<std::uint8_t, register_info::max_size> bytes{};

    /// Returns true if byte `lane` of the register is accessed.
    bool has(unsigned lane) const { return (lanes >> lane & 1U) != 0; }

    /// Returns the register value `old` with the written bytes replaced by their new values.
    std::uint32_t merged(std::uint32_t old) const;
    /// Stores the result of a read, for a register of up to 64 bits.
    void answer(std::uint64_t value);
};

/// The base class for a block of memory-mapped registers.
///
/// This class splits a generic payload into accesses to single registers, and a subclass implements
/// those accesses. The payload can have any length, byte enables and streaming width. If any of its
/// accesses is invalid, none of them is performed.
class register_file {
public:
    /// `table` must be sorted by offset. The block's size is the end of the last register, rounded
    /// up to a power of two.
    explicit register_file(std::vector<register_info> table) : table_{std::move(table)} {}
    virtual ~register_file() = default;

    /// Returns true if transport() may call wait(), as it does at the wire level. The caller must
    /// then be a thread, and must wait for the annotated delay before it calls transport().
    virtual bool waits() const { return false; }

    /// Performs a TLM transaction and sets its response status. It never reduces `delay`.
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    /// Performs a debug access, and returns the number of bytes that were read or written.
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);

private:
    /// A TLM transaction that has been split into register accesses.
    struct split_transaction {
        std::vector<register_access> accesses;
        /// For each access, the index in the payload's data that corresponds to byte 0 of the
        /// register. It is negative if the payload starts in the middle of the register.
        std::vector<std::int64_t> origins;
    };

    /// Locks the serial bus if the accesses need it. Other initiators must wait until the returned
    /// lock is destroyed.
    virtual std::unique_lock<fair_mutex> claim_line(const std::vector<register_access>& accesses,
                                                    sc_core::sc_time& delay);
    /// Returns true if the accesses are valid in this order, given the current state of the block.
    virtual bool allows(const std::vector<register_access>& /*accesses*/) const { return true; }
    /// Performs one access, and adds its duration to `delay`.
    virtual void perform(register_access& access, sc_core::sc_time& delay) = 0;
    /// Performs one access for a debugger. Returns false if the access would have side effects.
    virtual bool perform_dbg(register_access& access) = 0;

    std::uint64_t block_end() const;
    const register_info* find(std::uint64_t address) const;
    tlm::tlm_response_status split(const tlm::tlm_generic_payload& payload,
                                   split_transaction& parts) const;

    std::vector<register_info> table_;
    split_transaction spare_; ///< The buffers are reused, to avoid allocations.
};

} // namespace tm16xx::detail
