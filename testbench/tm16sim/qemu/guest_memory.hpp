#pragma once

#include "tm16sim/pipe/file_descriptor.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace tm16sim {

/// The guest's RAM, which QEMU shares with this process. Every access is bounds-checked.
class guest_memory {
public:
    /// An entry of vhost-user's memory table.
    struct region {
        std::uint64_t guest_address;
        std::uint64_t size;
        std::uint64_t qemu_address; ///< The region's address in QEMU's own address space.
        std::uint64_t file_offset;
    };

    /// Maps a region of `file`. Throws user_error if the region extends beyond the file.
    void add(const region& where, file_descriptor file);

    /// Throws user_error if a file has shrunk since it was mapped. An access would then raise
    /// SIGBUS.
    void check_files() const;

    // These functions translate an address to a pointer. They return null unless all `size` bytes
    // are inside one region.
    std::uint8_t* at_guest_address(std::uint64_t address, std::uint64_t size) const;
    std::uint8_t* at_qemu_address(std::uint64_t address, std::uint64_t size) const;

private:
    struct mapping {
        region where;
        file_descriptor file;
        std::unique_ptr<std::uint8_t, std::function<void(std::uint8_t*)>> file_start;
    };

    std::uint8_t* find(std::uint64_t region::*base, std::uint64_t address,
                       std::uint64_t size) const;

    std::vector<mapping> mappings_;
};

/// Reads an unsigned little-endian number, as virtio stores it. The address need not be aligned.
template <typename Number>
Number load_little_endian(const std::uint8_t* bytes) {
    std::uint64_t value = 0;
    for (std::size_t n = sizeof(Number); n-- > 0;) {
        value = value << 8U | bytes[n];
    }
    return static_cast<Number>(value);
}

/// Writes an unsigned little-endian number. The address need not be aligned.
template <typename Number>
void store_little_endian(std::uint8_t* bytes, Number value) {
    for (std::size_t n = 0; n < sizeof(Number); ++n) {
        bytes[n] = static_cast<std::uint8_t>(value >> 8 * n);
    }
}

} // namespace tm16sim
