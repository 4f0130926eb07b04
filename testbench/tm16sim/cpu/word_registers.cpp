#include "tm16sim/cpu/word_registers.hpp"

#include <algorithm>

namespace tm16sim {

word_registers::word_registers(const sc_core::sc_module_name& name, std::uint32_t size)
    : sc_module{name}, size_{size} {
    socket.register_b_transport(this, &word_registers::b_transport);
}

void word_registers::b_transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    std::uint8_t* data = payload.get_data_ptr();
    const auto start = static_cast<std::uint32_t>(payload.get_address());
    const std::uint32_t end = start + payload.get_data_length();
    if (end > size_) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return;
    }
    payload.set_response_status(tlm::TLM_COMMAND_ERROR_RESPONSE);
    for (std::uint32_t word = start & ~3U; word < end; word += 4) {
        const std::optional<std::uint32_t> read_value = payload.is_read() ? read(word, delay) : 0;
        if (!read_value) {
            return;
        }
        std::uint32_t written = 0;
        for (std::uint32_t at = std::max(word, start); at < std::min(word + 4, end); ++at) {
            const unsigned shift = 8 * (at - word);
            if (payload.is_read()) {
                data[at - start] = static_cast<std::uint8_t>(*read_value >> shift);
            } else {
                written |= std::uint32_t{data[at - start]} << shift;
            }
        }
        if (payload.is_write() && !write(word, written, delay)) {
            return;
        }
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

} // namespace tm16sim
