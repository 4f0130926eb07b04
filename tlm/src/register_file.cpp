#include <tm16xx/detail/register_file.hpp>

#include "fair_mutex.hpp"

#include <utility>

namespace tm16xx::detail {

std::uint32_t register_access::merged(std::uint32_t old) const {
    for (unsigned lane = 0; lane < sizeof old; ++lane) {
        if (has(lane)) {
            old = (old & ~(0xFFU << 8 * lane)) | std::uint32_t{bytes[lane]} << 8 * lane;
        }
    }
    return old;
}

void register_access::answer(std::uint64_t value) {
    for (unsigned lane = 0; lane < sizeof value; ++lane) {
        bytes[lane] = static_cast<std::uint8_t>(value >> 8 * lane);
    }
}

const register_info* register_file::find(std::uint64_t address) const {
    for (const register_info& info : table_) {
        if (address >= info.offset && address - info.offset < info.size) {
            return &info;
        }
    }
    return nullptr;
}

std::uint64_t register_file::block_end() const {
    std::uint64_t end = 1;
    while (end < table_.back().offset + table_.back().size) {
        end *= 2;
    }
    return end;
}

tlm::tlm_response_status register_file::split(const tlm::tlm_generic_payload& payload,
                                              split_transaction& parts) const {
    const unsigned length = payload.get_data_length();
    const std::uint8_t* data = payload.get_data_ptr();
    const std::uint8_t* enables = payload.get_byte_enable_ptr();
    // The standard forbids a streaming width of 0, but some platforms use 0 to mean "no streaming".
    const unsigned width =
        payload.get_streaming_width() == 0 ? length : payload.get_streaming_width();
    const bool write = payload.is_write();

    if (length == 0) {
        return tlm::TLM_BURST_ERROR_RESPONSE;
    }
    if (data == nullptr) {
        return tlm::TLM_GENERIC_ERROR_RESPONSE;
    }
    if (enables != nullptr && payload.get_byte_enable_length() == 0) {
        return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
    }

    parts.accesses.clear();
    parts.origins.clear();
    const register_info* current = nullptr;
    for (unsigned i = 0, in_beat = 0; i < length; ++i, ++in_beat) {
        if (in_beat == width) {
            in_beat = 0;
            current = nullptr;
        }
        if (enables != nullptr &&
            enables[i % payload.get_byte_enable_length()] == TLM_BYTE_DISABLED) {
            continue;
        }
        const std::uint64_t address = payload.get_address() + in_beat;
        if (current == nullptr || address >= current->offset + current->size) {
            current = find(address);
            if (current == nullptr) {
                return tlm::TLM_ADDRESS_ERROR_RESPONSE;
            }
            if (current->rights == (write ? access_rights::read : access_rights::write)) {
                return tlm::TLM_COMMAND_ERROR_RESPONSE;
            }
            parts.accesses.push_back({current->offset, write});
            parts.origins.push_back(std::int64_t{i} -
                                    static_cast<std::int64_t>(address - current->offset));
        }
        const auto lane = static_cast<unsigned>(address - current->offset);
        parts.accesses.back().lanes |= 1U << lane;
        parts.accesses.back().bytes[lane] = write ? data[i] : 0;
    }
    return tlm::TLM_OK_RESPONSE;
}

void register_file::transport(tlm::tlm_generic_payload& payload, sc_core::sc_time& delay) {
    if (payload.get_address() >= block_end()) {
        payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return;
    }
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND) {
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
        return;
    }
    // `spare_` holds buffers that are reused from call to call. Another initiator can call this
    // function while this call is waiting. Each call therefore moves the buffers out of `spare_`,
    // and puts them back at the end.
    split_transaction parts = std::exchange(spare_, {});
    tlm::tlm_response_status status = split(payload, parts);
    std::unique_lock<fair_mutex> claimed;
    if (status == tlm::TLM_OK_RESPONSE) {
        claimed = claim_line(parts.accesses, delay);
        status = allows(parts.accesses) ? status : tlm::TLM_GENERIC_ERROR_RESPONSE;
    }
    payload.set_response_status(status);
    if (status != tlm::TLM_OK_RESPONSE) {
        return;
    }
    for (std::size_t i = 0; i < parts.accesses.size(); ++i) {
        register_access& access = parts.accesses[i];
        perform(access, delay);
        for (unsigned lane = 0; !access.write && lane < register_info::max_size; ++lane) {
            if (access.has(lane)) {
                payload.get_data_ptr()[parts.origins[i] + lane] = access.bytes[lane];
            }
        }
    }
    spare_ = std::move(parts);
}

std::unique_lock<fair_mutex> register_file::claim_line(const std::vector<register_access>&,
                                                       sc_core::sc_time&) {
    return {};
}

unsigned register_file::transport_dbg(tlm::tlm_generic_payload& payload) {
    std::uint8_t* data = payload.get_data_ptr();
    if (payload.get_command() == tlm::TLM_IGNORE_COMMAND || data == nullptr) {
        return 0;
    }
    // Debuggers read the whole block at once, so an unmapped byte reads as 0 and is not an error.
    unsigned done = 0;
    for (std::uint64_t address = payload.get_address();
         done < payload.get_data_length() && address < block_end(); ++done, ++address) {
        const register_info* info = find(address);
        const unsigned lane = info == nullptr ? 0 : static_cast<unsigned>(address - info->offset);
        register_access access{info == nullptr ? 0 : info->offset, payload.is_write(), 1U << lane};
        access.bytes[lane] = access.write ? data[done] : 0;
        const bool possible = info != nullptr && perform_dbg(access);
        if (!access.write) {
            data[done] = access.bytes[lane];
        } else if (!possible) {
            break;
        }
    }
    return done;
}

} // namespace tm16xx::detail
