#pragma once

#include "tm16sim/qemu/guest_memory.hpp"

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace tm16sim {

/// Something that the guest's driver has done wrong. Unlike a fault of QEMU, it ends no run.
class guest_fault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The device behind a queue.
class virtio_device {
public:
    using bytes = std::vector<std::uint8_t>;

    virtual ~virtio_device() = default;

    virtual bytes configuration() const = 0;
    /// Returns the response, of at most `room` bytes. Throws guest_fault.
    virtual bytes respond(const bytes& request, std::size_t room) = 0;
    /// The guest has started its driver anew, as it does after a reboot.
    virtual void reset() = 0;
    virtual void note_fault(const std::string& cause) = 0;
};

/// The device's side of a split virtqueue, as section 2.7 of the virtio 1.2 specification has it.
/// The guest can change the rings at any moment, so each value is read once and then checked.
class virtqueue {
public:
    static constexpr std::uint32_t max_size = 32768;

    // QEMU sets these. The addresses are in its own address space.
    std::uint32_t size = 0;
    std::uint64_t descriptors_address = 0;
    std::uint64_t available_address = 0;
    std::uint64_t used_address = 0;
    std::uint16_t next_available = 0;

    /// Answers the requests that are waiting, and returns whether the guest wants an interrupt. A
    /// request with a wrong descriptor is given back unanswered. Throws guest_fault if the rings
    /// themselves are wrong.
    bool serve(const guest_memory& memory, virtio_device& device);

private:
    std::uint32_t serve_chain(std::uint16_t head, const std::uint8_t* table,
                              const guest_memory& memory, virtio_device& device) const;
};

} // namespace tm16sim
