#pragma once

#include "harness/io/error.hpp"
#include "tm16sim/pipe/file_descriptor.hpp"

#include <cstdint>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

namespace tm16sim {

/// A request in QEMU's vhost-user protocol. Its numbers are in this machine's native byte order.
struct vhost_message {
    std::uint32_t request = 0;
    bool wants_acknowledgement = false;
    std::string payload;
    std::vector<file_descriptor> files;

    /// Returns the value at `offset` in the payload. Throws user_error if the payload is too short.
    template <typename Value>
    Value field(std::size_t offset) const {
        if (offset + sizeof(Value) > payload.size()) {
            throw user_error{"its payload of " + std::to_string(payload.size()) +
                             " bytes is too short"};
        }
        Value value{};
        std::memcpy(&value, payload.data() + offset, sizeof value);
        return value;
    }
};

/// Returns the raw bytes of a value, for use in a payload.
template <typename Value>
std::string payload_of(const Value& value) {
    return {reinterpret_cast<const char*>(&value), sizeof value};
}

/// Sends and receives vhost-user messages on the socket to QEMU. No call blocks, even if a message
/// arrives in pieces. A failure throws a user_error, to which the caller adds the socket's path.
class vhost_connection {
public:
    explicit vhost_connection(file_descriptor socket) : socket_{std::move(socket)} {}

    int descriptor() const { return socket_.get(); }
    bool closed() const { return closed_; }
    bool has_received_data() const { return has_received_data_; }

    /// Returns the next message, or std::nullopt if no complete message has arrived.
    std::optional<vhost_message> receive();
    void reply(std::uint32_t request, const std::string& payload);

private:
    bool fill_to(std::size_t size);

    file_descriptor socket_;
    std::string bytes_;
    std::vector<file_descriptor> files_;
    bool closed_ = false;
    bool has_received_data_ = false;
};

} // namespace tm16sim
