// Takes the guest's requests from a virtio queue in shared memory, and writes the responses back.

#include "tm16sim/qemu/virtqueue.hpp"

#include <endian.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim {
namespace {

constexpr std::size_t descriptor_bytes = 16;
constexpr std::size_t ring_header_bytes =
    4; ///< A ring starts with 16-bit flags and a 16-bit index.
constexpr std::size_t used_entry_bytes = 8;
constexpr unsigned has_next = 1;
constexpr unsigned device_writes = 2;
constexpr unsigned indirect = 4;
constexpr unsigned no_interrupt = 1;

/// This limit is far above the size of any valid request. It bounds the work that a guest can
/// cause.
constexpr std::size_t max_request_bytes = 4096;

std::uint8_t* find_ring(const guest_memory& memory, const char* name, std::uint64_t address,
                        std::uint64_t length) {
    std::uint8_t* ring = memory.at_qemu_address(address, length);
    if (ring == nullptr) {
        throw guest_fault{fmt::format("the {} is outside the memory that QEMU shares", name)};
    }
    if (reinterpret_cast<std::uintptr_t>(ring) % alignof(std::uint16_t) != 0) {
        throw guest_fault{fmt::format("the {} is at an odd address", name)};
    }
    return ring;
}

// The guest runs concurrently on another CPU. A ring's index must therefore be accessed atomically,
// and in the right order relative to the ring's entries.
std::uint16_t load_shared(const std::uint8_t* field) {
    return le16toh(
        __atomic_load_n(reinterpret_cast<const std::uint16_t*>(field), __ATOMIC_SEQ_CST));
}

void store_shared(std::uint8_t* field, std::uint16_t value) {
    __atomic_store_n(reinterpret_cast<std::uint16_t*>(field), htole16(value), __ATOMIC_SEQ_CST);
}

} // namespace

bool virtqueue::serve(const guest_memory& memory, virtio_device& device) {
    if (size == 0) {
        throw guest_fault{"the queue has no size"};
    }
    const std::uint8_t* table =
        find_ring(memory, "descriptor table", descriptors_address, size * descriptor_bytes);
    const std::uint8_t* available =
        find_ring(memory, "available ring", available_address, ring_header_bytes + size * 2);
    std::uint8_t* used =
        find_ring(memory, "used ring", used_address, ring_header_bytes + size * used_entry_bytes);

    const auto waiting = static_cast<std::uint16_t>(load_shared(available + 2) - next_available);
    if (waiting > size) {
        throw guest_fault{fmt::format(
            "the available index is {} requests ahead, but the queue holds {}", waiting, size)};
    }
    for (unsigned n = 0; n < waiting; ++n) {
        // Requests are answered in order, so the available ring and the used ring share one index.
        const std::size_t slot = next_available % size;
        const std::uint16_t head = load_shared(available + ring_header_bytes + slot * 2);
        if (head >= size) {
            throw guest_fault{fmt::format(
                "the available ring names descriptor {}, but the queue holds {}", head, size)};
        }
        std::uint32_t written = 0;
        try {
            written = serve_chain(head, table, memory, device);
        } catch (const guest_fault& fault) {
            device.note_fault(fault.what());
        }
        std::uint8_t* entry = used + ring_header_bytes + slot * used_entry_bytes;
        store_little_endian<std::uint32_t>(entry, head);
        store_little_endian(entry + 4, written);
        store_shared(used + 2, ++next_available);
    }
    return waiting > 0 && (load_shared(available) & no_interrupt) == 0;
}

std::uint32_t virtqueue::serve_chain(std::uint16_t head, const std::uint8_t* table,
                                     const guest_memory& memory, virtio_device& device) const {
    virtio_device::bytes request;
    std::vector<std::pair<std::uint8_t*, std::size_t>> outputs;
    std::size_t room = 0;
    for (std::uint32_t index = head, links = 1;; ++links) {
        const std::uint8_t* descriptor = table + index * descriptor_bytes;
        const auto address = load_little_endian<std::uint64_t>(descriptor);
        const auto length = load_little_endian<std::uint32_t>(descriptor + 8);
        const auto flags = load_little_endian<std::uint16_t>(descriptor + 12);
        const auto refuse = [index](const std::string& cause) {
            return guest_fault{fmt::format("descriptor {} {}", index, cause)};
        };

        std::uint8_t* buffer = memory.at_guest_address(address, length);
        if ((flags & indirect) != 0) {
            throw refuse("is indirect, which this device has not offered");
        }
        if (buffer == nullptr) {
            throw refuse(fmt::format("has {} bytes at {:#x}, which is outside the guest's memory",
                                     length, address));
        }
        if ((flags & device_writes) != 0) {
            outputs.emplace_back(buffer, length);
            room += length;
        } else if (!outputs.empty()) {
            throw refuse("is device-readable, but follows a device-writable descriptor");
        } else if (length > max_request_bytes - request.size()) {
            throw refuse(fmt::format("makes the request longer than {} bytes", max_request_bytes));
        } else {
            request.insert(request.end(), buffer, buffer + length);
        }

        if ((flags & has_next) == 0) {
            break;
        }
        index = load_little_endian<std::uint16_t>(descriptor + 14);
        if (index >= size) {
            throw refuse(fmt::format("leads to descriptor {}, which does not exist", index));
        }
        if (links == size) {
            throw refuse("is part of a loop");
        }
    }

    const virtio_device::bytes response = device.respond(request, room);
    std::size_t written = 0;
    for (const auto& [buffer, length] : outputs) {
        const std::size_t part = std::min(length, response.size() - written);
        std::copy_n(response.data() + written, part, buffer);
        written += part;
    }
    return static_cast<std::uint32_t>(written);
}

} // namespace tm16sim
