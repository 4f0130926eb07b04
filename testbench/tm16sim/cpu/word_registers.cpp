#include "tm16sim/cpu/word_registers.hpp"

#include <algorithm>
#include <cstring>

namespace tm16sim {

word_registers::word_registers(const sc_core::sc_module_name& name, std::uint32_t size)
    : sc_module{name}, size_{size} {
    socket.register_b_transport(this, &word_registers::b_transport);
    socket.register_transport_dbg(this, &word_registers::transport_dbg);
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
        const std::uint32_t first = std::max(word, start);
        const std::uint32_t count = std::min(word + 4, end) - first;
        const unsigned shift = 8 * (first - word);
        const access part{word, ~0U >> (32 - 8 * count) << shift, delay};
        std::uint32_t bytes = 0;
        if (payload.is_write()) {
            std::memcpy(&bytes, data + (first - start), count);
            if (!write(part, bytes << shift)) {
                return;
            }
        } else if (const auto value = read(part)) {
            bytes = *value >> shift;
            std::memcpy(data + (first - start), &bytes, count);
        } else {
            return;
        }
    }
    payload.set_response_status(tlm::TLM_OK_RESPONSE);
}

unsigned word_registers::transport_dbg(tlm::tlm_generic_payload& payload) {
    unsigned done = 0;
    for (; payload.is_read() && done < payload.get_data_length(); ++done) {
        const std::uint64_t address = payload.get_address() + done;
        const auto word =
            address < size_ ? peek(static_cast<std::uint32_t>(address) & ~3U) : std::nullopt;
        if (!word) {
            break;
        }
        payload.get_data_ptr()[done] = static_cast<std::uint8_t>(*word >> 8 * (address % 4));
    }
    return done;
}

} // namespace tm16sim
