#pragma once

#include <tlm_utils/multi_passthrough_initiator_socket.h>
#include <tlm_utils/multi_passthrough_target_socket.h>

#include <cstdint>
#include <vector>

namespace tm16sim {

/// A TLM router. It forwards each TLM transaction to the first mapped range that contains the
/// address, and passes the address on as an offset into that range.
class bus : public sc_core::sc_module {
public:
    tlm_utils::multi_passthrough_target_socket<bus> in{"in"};

    explicit bus(const sc_core::sc_module_name& name);

    void map(std::uint32_t base, std::uint32_t size, tlm::tlm_target_socket<>& target);
    /// Maps the most recently mapped target a second time, at `base`.
    void mirror(std::uint32_t base);

private:
    struct range {
        std::uint32_t base;
        std::uint32_t size;
        int target;
    };

    const range* decode(tlm::tlm_generic_payload& payload) const;
    void b_transport(int initiator, tlm::tlm_generic_payload& payload, sc_core::sc_time& delay);
    unsigned transport_dbg(int initiator, tlm::tlm_generic_payload& payload);
    bool get_direct_mem_ptr(int initiator, tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi);

    tlm_utils::multi_passthrough_initiator_socket<bus> out_{"out"};
    std::vector<range> ranges_;
    int targets_ = 0;
};

} // namespace tm16sim
