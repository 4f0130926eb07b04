#pragma once

#include <tlm_utils/simple_target_socket.h>

#include <cstdint>
#include <vector>

namespace tm16sim {

/// A TLM memory with no wait states. It grants the CPU direct memory access through TLM's DMI.
class memory : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<memory> socket{"socket"};

    memory(const sc_core::sc_module_name& name, std::size_t size, std::uint8_t fill = 0);

    /// Copies `bytes` into the memory at `offset`. The caller must make sure that they fit.
    void load(std::size_t offset, const std::vector<std::uint8_t>& bytes);

    std::uint8_t& operator[](std::size_t offset) { return bytes_.at(offset); }

private:
    void b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(tlm::tlm_generic_payload& payload);
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi);

    std::vector<std::uint8_t> bytes_;
};

} // namespace tm16sim
