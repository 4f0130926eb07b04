#pragma once

#include <tlm_utils/simple_target_socket.h>

#include <cstdint>
#include <vector>

namespace tm16sim::rv32 {

/// RAM with no wait states, which starts as zeros. The CPU reaches it through DMI alone.
class memory : public sc_core::sc_module {
public:
    tlm_utils::simple_target_socket<memory> socket{"socket"};

    memory(const sc_core::sc_module_name& name, std::size_t size);

    /// The bytes must fit.
    void load(std::size_t offset, const std::vector<std::uint8_t>& bytes);

private:
    bool get_direct_mem_ptr(tlm::tlm_generic_payload& payload, tlm::tlm_dmi& dmi);

    std::vector<std::uint8_t> bytes_;
};

} // namespace tm16sim::rv32
