// Handles the vhost-user messages with which QEMU shares the guest's memory and sets up the virtio
// queues.

#include "tm16sim/qemu/vhost_device.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cerrno>
#include <utility>

namespace tm16sim {
namespace {

/// The requests that this back end supports, numbered as in QEMU's vhost-user specification.
enum vhost_request : std::uint32_t {
    get_features = 1,
    set_features = 2,
    set_owner = 3,
    reset_owner = 4,
    set_mem_table = 5,
    set_vring_num = 8,
    set_vring_addr = 9,
    set_vring_base = 10,
    get_vring_base = 11,
    set_vring_kick = 12,
    set_vring_call = 13,
    set_vring_err = 14,
    get_protocol_features = 15,
    set_protocol_features = 16,
    get_queue_num = 17,
    set_vring_enable = 18,
    get_config = 24,
    set_config = 25,
};

constexpr std::uint64_t protocol_features = 1ULL << 30U;
constexpr std::uint64_t virtio_version_1 = 1ULL << 32U;
constexpr std::uint64_t packed_ring = 1ULL << 34U;

constexpr std::uint64_t has_queue_count = 1ULL << 0U;
constexpr std::uint64_t has_acknowledgements = 1ULL << 3U;
constexpr std::uint64_t has_configuration = 1ULL << 9U;

} // namespace

std::optional<std::string> vhost_device::handle(vhost_message& message) {
    try {
        std::optional<std::string> reply = dispatch(message);
        if (!reply && message.wants_acknowledgement) {
            reply = payload_of(std::uint64_t{0});
        }
        return reply;
    } catch (const user_error& error) {
        throw user_error{
            fmt::format("vhost-user request {} is refused: {}", message.request, error.what())};
    }
}

std::optional<std::string> vhost_device::dispatch(vhost_message& message) {
    switch (message.request) {
    case get_features:
        return payload_of(virtio_version_1 | protocol_features);
    case get_protocol_features:
        return payload_of(has_queue_count | has_acknowledgements | has_configuration);
    case get_queue_num:
        return payload_of(std::uint64_t{rings_.size()});
    case get_config:
        return configuration(message);
    case set_features:
        if ((message.field<std::uint64_t>(0) & packed_ring) != 0) {
            throw user_error{"it asks for packed rings, which this device has not offered"};
        }
        break;
    case set_protocol_features:
        message.field<std::uint64_t>(0);
        break;
    case set_owner:
    case set_config: // The configuration space is read-only.
        break;
    case reset_owner:
        rings_ = {};
        break;
    case set_mem_table:
        set_memory(message);
        break;
    case set_vring_addr: {
        virtqueue& queue = ring_at(message.field<std::uint32_t>(0)).queue;
        queue.descriptors_address = message.field<std::uint64_t>(8);
        queue.used_address = message.field<std::uint64_t>(16);
        queue.available_address = message.field<std::uint64_t>(24);
        break;
    }
    case get_vring_base: {
        const auto index = message.field<std::uint32_t>(0);
        ring& stopped = ring_at(index);
        stopped.kick = {};
        stopped.enabled = true;
        return payload_of(index) + payload_of(std::uint32_t{stopped.queue.next_available});
    }
    case set_vring_num:
    case set_vring_base:
    case set_vring_enable:
        set_ring_number(message);
        break;
    case set_vring_kick:
    case set_vring_call:
    case set_vring_err:
        set_ring_file(message);
        break;
    default:
        throw user_error{"this device does not support it"};
    }
    return std::nullopt;
}

void vhost_device::set_memory(vhost_message& message) {
    const auto count = message.field<std::uint32_t>(0);
    if (count == 0) {
        throw user_error{"QEMU shares no memory; give it a memory backend with share=on"};
    }
    if (count != message.files.size()) {
        throw user_error{fmt::format("it has {} memory regions, but {} file descriptors", count,
                                     message.files.size())};
    }
    guest_memory memory;
    for (std::size_t n = 0; n < count; ++n) {
        memory.add(message.field<guest_memory::region>(8 + n * sizeof(guest_memory::region)),
                   std::move(message.files[n]));
    }
    memory_ = std::move(memory);
}

std::string vhost_device::configuration(const vhost_message& message) const {
    constexpr std::size_t header_bytes = 12; // The header holds the offset, size and flags.
    const auto offset = message.field<std::uint32_t>(0);
    const auto size = message.field<std::uint32_t>(4);
    const virtio_device::bytes space = device_.configuration();
    if (message.payload.size() < header_bytes || offset > space.size() ||
        size > space.size() - offset) {
        throw user_error{
            fmt::format("it asks for {} bytes at offset {} of a configuration space of {} bytes; "
                        "QEMU's device has to be a vhost-user-gpio",
                        size, offset, space.size())};
    }
    return message.payload.substr(0, header_bytes) +
           std::string(space.data() + offset, space.data() + offset + size);
}

void vhost_device::set_ring_number(const vhost_message& message) {
    ring& chosen = ring_at(message.field<std::uint32_t>(0));
    const auto number = message.field<std::uint32_t>(4);
    if (message.request == set_vring_num) {
        if (number == 0 || number > virtqueue::max_size || (number & (number - 1)) != 0) {
            throw user_error{fmt::format("a queue's size must be a power of two up to {}, not {}",
                                         virtqueue::max_size, number)};
        }
        chosen.queue.size = number;
    } else if (message.request == set_vring_base) {
        if (number > UINT16_MAX) {
            throw user_error{fmt::format("a ring index has 16 bits, so it cannot be {}", number)};
        }
        // QEMU stops the queue both when the guest is paused and when the guest resets. After a
        // pause, QEMU restores the ring index that this device reported when the queue stopped, and
        // the pins must keep their state. Any other index means that the guest has reset.
        if (&chosen == &rings_.front() && number != chosen.queue.next_available) {
            device_.reset();
        }
        chosen.queue.next_available = static_cast<std::uint16_t>(number);
    } else {
        chosen.enabled = number != 0;
    }
}

void vhost_device::set_ring_file(vhost_message& message) {
    constexpr std::uint64_t index_mask = 0xFF;
    constexpr std::uint64_t has_no_file = 0x100;
    const auto word = message.field<std::uint64_t>(0);
    ring& chosen = ring_at(word & index_mask);
    const bool has_file = (word & has_no_file) == 0;
    if (message.files.size() != (has_file ? 1 : 0)) {
        throw user_error{fmt::format("it has {} file descriptors, but should have {}",
                                     message.files.size(), has_file ? 1 : 0)};
    }
    file_descriptor file;
    if (has_file) {
        file = std::move(message.files.front());
        fcntl(file.get(), F_SETFL, fcntl(file.get(), F_GETFL) | O_NONBLOCK);
    }
    if (message.request == set_vring_call) {
        chosen.call = std::move(file);
    } else if (message.request == set_vring_kick) {
        if (!has_file) {
            throw user_error{"it asks the device to poll the queue, which it cannot do"};
        }
        chosen.kick = std::move(file);
        chosen.broken = false;
    }
}

vhost_device::ring& vhost_device::ring_at(std::uint64_t index) {
    if (index >= rings_.size()) {
        throw user_error{fmt::format("the device has no queue {}", index)};
    }
    return rings_.at(index);
}

int vhost_device::doorbell() const {
    const ring& requests = rings_.front();
    return requests.enabled && !requests.broken ? requests.kick.get() : -1;
}

void vhost_device::answer_doorbell() {
    std::uint64_t rings = 0;
    const ssize_t count = read(doorbell(), &rings, sizeof rings);
    if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR)) {
        // The descriptor is closed or broken, so poll() would report it as readable for ever.
        rings_.front().kick = {};
        return;
    }
    serve_requests();
}

void vhost_device::serve_requests() {
    ring& requests = rings_.front();
    memory_.check_files();
    try {
        if (requests.queue.serve(memory_, device_) && requests.call) {
            // A failed write is harmless: either an interrupt is already pending, or QEMU has
            // exited.
            const std::uint64_t one = 1;
            [[maybe_unused]] const ssize_t sent = write(requests.call.get(), &one, sizeof one);
        }
    } catch (const guest_fault& fault) {
        requests.broken = true;
        device_.note_fault(
            fault.what() +
            std::string{". The device ignores all requests until the guest resets it"});
    }
}

} // namespace tm16sim
