#include "tm16sim/cpu/bus.hpp"

namespace tm16sim {

bus::bus(const sc_core::sc_module_name& name) : sc_module{name} {
    in.register_b_transport(this, &bus::b_transport);
    in.register_transport_dbg(this, &bus::transport_dbg);
    in.register_get_direct_mem_ptr(this, &bus::get_direct_mem_ptr);
}

void bus::map(std::uint32_t base, std::uint32_t size, tlm::tlm_target_socket<>& target) {
    ranges_.push_back({base, size, targets_++});
    out_.bind(target);
}

void bus::mirror(std::uint32_t base) {
    ranges_.push_back({base, ranges_.back().size, ranges_.back().target});
}

const bus::range* bus::decode(tlm::tlm_generic_payload& payload) const {
    for (const range& candidate : ranges_) {
        const std::uint64_t offset = payload.get_address() - candidate.base;
        if (offset < candidate.size) {
            payload.set_address(offset);
            return &candidate;
        }
    }
    return nullptr;
}

void bus::b_transport(int /*initiator*/, tlm::tlm_generic_payload& payload,
                      sc_core::sc_time& delay) {
    if (const range* found = decode(payload)) {
        out_[found->target]->b_transport(payload, delay);
    } else {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    }
}

unsigned bus::transport_dbg(int /*initiator*/, tlm::tlm_generic_payload& payload) {
    const range* found = decode(payload);
    return found != nullptr ? out_[found->target]->transport_dbg(payload) : 0;
}

bool bus::get_direct_mem_ptr(int /*initiator*/, tlm::tlm_generic_payload& payload,
                             tlm::tlm_dmi& dmi) {
    const range* found = decode(payload);
    if (found == nullptr || !out_[found->target]->get_direct_mem_ptr(payload, dmi)) {
        return false;
    }
    dmi.set_start_address(dmi.get_start_address() + found->base);
    dmi.set_end_address(dmi.get_end_address() + found->base);
    return true;
}

} // namespace tm16sim
