#include "tm16sim/cpu/memory.hpp"

#include <algorithm>

namespace tm16sim::rv32 {

memory::memory(const sc_core::sc_module_name& name, std::size_t size)
    : sc_module{name}, bytes_(size) {
    socket.register_get_direct_mem_ptr(this, &memory::get_direct_mem_ptr);
}

void memory::load(std::size_t offset, const std::vector<std::uint8_t>& bytes) {
    std::copy(bytes.begin(), bytes.end(), bytes_.data() + offset);
}

bool memory::get_direct_mem_ptr(tlm::tlm_generic_payload& /*payload*/, tlm::tlm_dmi& dmi) {
    dmi.set_dmi_ptr(bytes_.data());
    dmi.set_start_address(0);
    dmi.set_end_address(bytes_.size() - 1);
    dmi.allow_read_write();
    return true;
}

} // namespace tm16sim::rv32
