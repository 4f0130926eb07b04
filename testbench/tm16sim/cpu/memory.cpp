#include "tm16sim/cpu/memory.hpp"

#include <algorithm>

namespace tm16sim {

memory::memory(const sc_core::sc_module_name& name, std::size_t size, std::uint8_t fill)
    : sc_module{name}, bytes_(size, fill) {
    socket.register_b_transport(this, &memory::b_transport);
    socket.register_transport_dbg(this, &memory::transport_dbg);
    socket.register_get_direct_mem_ptr(this, &memory::get_direct_mem_ptr);
}

void memory::load(std::size_t offset, const std::vector<std::uint8_t>& bytes) {
    std::copy(bytes.begin(), bytes.end(), bytes_.data() + offset);
}

void memory::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    const bool fits = payload.get_address() + payload.get_data_length() <= bytes_.size();
    if (fits) {
        transport_dbg(payload);
    }
    payload.set_response_status(fits ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

unsigned memory::transport_dbg(tlm::tlm_generic_payload& payload) {
    const std::size_t start = std::min<std::size_t>(payload.get_address(), bytes_.size());
    const std::size_t length =
        std::min<std::size_t>(payload.get_data_length(), bytes_.size() - start);
    if (payload.is_write()) {
        std::copy_n(payload.get_data_ptr(), length, bytes_.data() + start);
    } else {
        std::copy_n(bytes_.data() + start, length, payload.get_data_ptr());
    }
    return static_cast<unsigned>(length);
}

bool memory::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    dmi.set_dmi_ptr(bytes_.data());
    dmi.set_start_address(0);
    dmi.set_end_address(bytes_.size() - 1);
    dmi.allow_read_write();
    return true;
}

} // namespace tm16sim
