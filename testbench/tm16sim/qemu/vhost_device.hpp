#pragma once

#include "tm16sim/qemu/guest_memory.hpp"
#include "tm16sim/qemu/vhost_message.hpp"
#include "tm16sim/qemu/virtqueue.hpp"

#include <array>
#include <optional>
#include <string>

namespace tm16sim {

/// The back end of QEMU's vhost-user protocol, for a virtio device that takes its requests on
/// queue 0. A message that breaks the protocol is a user_error that holds only the cause.
class vhost_device {
public:
    explicit vhost_device(virtio_device& device) : device_{device} {}

    /// Carries out a message, and returns the payload of the reply if one is due.
    std::optional<std::string> handle(vhost_message& message);

    /// Becomes readable when the guest has new requests. It is negative while the queue is stopped.
    int doorbell() const;
    /// Call it when the doorbell is readable.
    void answer_doorbell();

private:
    struct ring {
        virtqueue queue;
        file_descriptor kick;
        file_descriptor call;
        bool enabled = true;
        bool broken = false; ///< The guest has spoilt it, so it rests until it is started again.
    };

    std::optional<std::string> dispatch(vhost_message& message);
    void set_memory(vhost_message& message);
    std::string configuration(const vhost_message& message) const;
    void set_ring_number(const vhost_message& message);
    void set_ring_file(vhost_message& message);
    ring& ring_at(std::uint64_t index);
    void serve_requests();

    virtio_device& device_;
    guest_memory memory_;
    /// QEMU also sets up the queue for interrupts, which are not offered and so never come.
    std::array<ring, 2> rings_;
};

} // namespace tm16sim
