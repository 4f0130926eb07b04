#pragma once

#include <tlm>

#include <array>
#include <cstdint>
#include <mutex>
#include <vector>

namespace tm16xx::detail {

class fair_mutex;

enum class access_rights { read, write, read_write };

struct register_info {
    static constexpr unsigned max_size = 16;

    unsigned offset;
    unsigned size;
    access_rights rights;
};

/// The part of one transaction that falls on one register.
struct register_access {
    unsigned offset = 0; ///< Of the register.
    bool write = false;
    unsigned lanes = 0; ///< A bit for each byte of the register that takes part.
    std::array<std::uint8_t, register_info::max_size> bytes{};

    bool has(unsigned lane) const { return (lanes >> lane & 1U) != 0; }

    /// `old` with the written bytes in their place.
    std::uint32_t merged(std::uint32_t old) const;
    /// Sets the answer to a read of a register of up to 64 bits.
    void answer(std::uint64_t value);
};

/// A block of registers. The subclass says what they do; this class takes generic payloads apart,
/// with any length, byte enables and streaming width, and carries out all of one or none of it.
class register_file {
public:
    /// `table` is in ascending order. The block ends at the next power of two.
    explicit register_file(std::vector<register_info> table) : table_{std::move(table)} {}
    virtual ~register_file() = default;

    /// Whether transport() may wait, which it does at the level `wires`. The caller then has to be
    /// a thread, and has to wait out `delay` first.
    virtual bool waits() const { return false; }

    /// Sets the response status, and never lowers `delay`.
    void transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);

private:
    /// A transaction, taken apart.
    struct split_transaction {
        std::vector<register_access> accesses;
        std::vector<std::int64_t> origins; ///< For each access, the payload index of its lane 0.
    };

    /// Keeps other initiators off the serial line while the result lives, if the accesses need it.
    virtual std::unique_lock<fair_mutex> claim_line(const std::vector<register_access>& accesses,
                                                    sc_core::sc_time& delay);
    /// Whether the accesses of one transaction can be made in this order, in the present state.
    virtual bool allows(const std::vector<register_access>& /*accesses*/) const { return true; }
    virtual void perform(register_access& access, sc_core::sc_time& delay) = 0;
    /// Makes an access with no side effect, if there is such a way.
    virtual bool perform_dbg(register_access& access) = 0;

    std::uint64_t block_end() const;
    const register_info* find(std::uint64_t address) const;
    tlm::tlm_response_status split(const tlm::tlm_generic_payload& payload,
                                   split_transaction& parts) const;

    std::vector<register_info> table_;
    split_transaction spare_; ///< Keeps its memory from one transaction to the next.
};

} // namespace tm16xx::detail
