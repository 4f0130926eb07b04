#pragma once

#include "tm16sim/qemu/guest_memory.hpp"
#include "tm16sim/qemu/vhost_message.hpp"
#include "tm16sim/qemu/virtqueue.hpp"

#include <array>
#include <optional>
#include <string>

namespace tm16sim {

/// Implements the back end of QEMU's vhost-user protocol, for a virtio device that receives its
/// requests on queue 0. If a message violates the protocol, handle() throws a user_error, to which
/// the caller adds the socket's path.
class vhost_device {
public:
    explicit vhost_device(virtio_device& device) : device_{device} {}

    /// Handles a message, and returns the payload of the reply if the message needs a reply.
    std::optional<std::string> handle(vhost_message& message);

    /// Returns the file descriptor that becomes readable when the guest has queued new requests.
    /// Returns a negative number while the queue is stopped.
    int doorbell() const;
    /// Serves the guest's requests. Call this when doorbell() is readable.
    void answer_doorbell();

private:
    struct ring {
        virtqueue queue;
        file_descriptor kick;
        file_descriptor call;
        bool enabled = true;
        /// True if the guest has corrupted the ring. The ring is ignored until QEMU restarts it.
        bool broken = false;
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
    /// Queue 0 carries requests. QEMU also sets up queue 1 for GPIO interrupts, but this device
    /// does not offer that feature, so queue 1 stays unused.
    std::array<ring, 2> rings_;
};

} // namespace tm16sim
