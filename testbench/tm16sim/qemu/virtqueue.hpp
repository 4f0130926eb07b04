#pragma once

#include "tm16sim/qemu/guest_memory.hpp"

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace tm16sim {

/// An error made by the guest's driver. Unlike an error made by QEMU, it does not end the run.
class guest_fault : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The interface of a virtio device that answers the requests in a virtqueue.
class virtio_device {
public:
    using bytes = std::vector<std::uint8_t>;

    virtual ~virtio_device() = default;

    /// Returns the contents of the device's configuration space.
    virtual bytes configuration() const = 0;
    /// Handles a request, and returns a response of at most `room` bytes. Throws guest_fault.
    virtual bytes respond(const bytes& request, std::size_t room) = 0;
    /// Resets the device. This is called when the guest restarts its driver, as it does after a
    /// reboot.
    virtual void reset() = 0;
    /// Records a guest_fault, so that the user can be told about it.
    virtual void note_fault(const std::string& cause) = 0;
};

/// The device's side of a split virtqueue, as defined in section 2.7 of the virtio 1.2
/// specification. The guest can change the rings at any moment, so each value is read only once and
/// then checked.
class virtqueue {
public:
    static constexpr std::uint32_t max_size = 32768;

    // QEMU sets these members. The addresses are in QEMU's own address space.
    std::uint32_t size = 0;
    std::uint64_t descriptors_address = 0;
    std::uint64_t available_address = 0;
    std::uint64_t used_address = 0;
    std::uint16_t next_available = 0;

    /// Answers all pending requests, and returns whether the guest wants an interrupt. A request
    /// with an invalid virtio descriptor is returned to the guest without a response. Throws
    /// guest_fault if the rings themselves are invalid.
    bool serve(const guest_memory& memory, virtio_device& device);

private:
    std::uint32_t serve_chain(std::uint16_t head, const std::uint8_t* table,
                              const guest_memory& memory, virtio_device& device) const;
};

} // namespace tm16sim
