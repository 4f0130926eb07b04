#include "tm16sim/cpu/memory.hpp"

#include <algorithm>

namespace tm16sim {

memory::memory(const sc_core::sc_module_name& name, std::size_t size, std::uint8_t fill)
    : sc_module{name}, bytes_(size, fill) {
    socket.register_b_transport(this, &memory::b_transport);
    socket.register_get_direct_mem_ptr(this, &memory::get_direct_mem_ptr);
}

void memory::load(std::size_t offset, const std::vector<std::uint8_t>& bytes) {
    std::copy(bytes.begin(), bytes.end(), bytes_.data() + offset);
}

void memory::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& /*delay*/) {
    const std::size_t length = payload.get_data_length();
    if (payload.get_address() + length > bytes_.size()) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return;
    }
    std::uint8_t* stored = bytes_.data() + payload.get_address();
    if (payload.is_write()) {
        std::copy_n(payload.get_data_ptr(), length, stored);
    } else {
        std::copy_n(stored, length, payload.get_data_ptr());
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

bool memory::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    dmi.set_dmi_ptr(bytes_.data());
    dmi.set_start_address(0);
    dmi.set_end_address(bytes_.size() - 1);
    dmi.allow_read_write();
    return true;
}

} // namespace tm16sim
