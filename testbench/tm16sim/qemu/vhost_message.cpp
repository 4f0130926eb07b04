#include "tm16sim/qemu/vhost_message.hpp"

#include <fmt/format.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <utility>

namespace tm16sim {
namespace {

struct vhost_header {
    std::uint32_t request;
    std::uint32_t flags;
    std::uint32_t size;
};

constexpr std::uint32_t version_mask = 3;
constexpr std::uint32_t version = 1;
constexpr std::uint32_t is_reply = 4;
constexpr std::uint32_t needs_reply = 8;

constexpr std::size_t max_payload_bytes = 512;
constexpr std::size_t max_files = 8;

} // namespace

std::optional<vhost_message> vhost_connection::receive() {
    vhost_header header{};
    if (!fill_to(sizeof header)) {
        return std::nullopt;
    }
    std::memcpy(&header, bytes_.data(), sizeof header);
    if ((header.flags & (version_mask | is_reply)) != version) {
        throw user_error{fmt::format("a message has the flags {:#x}, so it is not a request of "
                                     "vhost-user version 1",
                                     header.flags)};
    }
    if (header.size > max_payload_bytes) {
        throw user_error{fmt::format("a message has a payload of {} bytes, and the limit is {}",
                                     header.size, max_payload_bytes)};
    }
    if (!fill_to(sizeof header + header.size)) {
        return std::nullopt;
    }
    return vhost_message{header.request, (header.flags & needs_reply) != 0,
                         std::exchange(bytes_, {}).substr(sizeof header),
                         std::exchange(files_, {})};
}

// This function never reads beyond `size`. File descriptors arrive together with the bytes of their
// message, so reading ahead would attach them to the wrong message.
bool vhost_connection::fill_to(std::size_t size) {
    while (!closed_ && bytes_.size() < size) {
        std::array<char, sizeof(vhost_header) + max_payload_bytes> data{};
        alignas(cmsghdr) std::array<char, CMSG_SPACE(max_files * sizeof(int))> control{};
        iovec part{data.data(), size - bytes_.size()};
        msghdr message{};
        message.msg_iov = &part;
        message.msg_iovlen = 1;
        message.msg_control = control.data();
        message.msg_controllen = control.size();

        const ssize_t count = recvmsg(socket_.get(), &message, MSG_CMSG_CLOEXEC | MSG_DONTWAIT);
        if (count <= 0) {
            closed_ = count == 0 || (errno != EAGAIN && errno != EINTR);
            return false;
        }
        has_received_data_ = true;
        bytes_.append(data.data(), static_cast<std::size_t>(count));
        for (cmsghdr* each = CMSG_FIRSTHDR(&message); each != nullptr;
             each = CMSG_NXTHDR(&message, each)) {
            const bool has_files = each->cmsg_level == SOL_SOCKET && each->cmsg_type == SCM_RIGHTS;
            for (std::size_t at = 0; has_files && CMSG_LEN(at) < each->cmsg_len;
                 at += sizeof(int)) {
                int number = -1;
                std::memcpy(&number, CMSG_DATA(each) + at, sizeof number);
                files_.emplace_back(number);
            }
        }
        if ((message.msg_flags & MSG_CTRUNC) != 0 || files_.size() > max_files) {
            throw user_error{fmt::format("a message has more than {} file descriptors", max_files)};
        }
    }
    return bytes_.size() >= size;
}

// QEMU waits for each reply before it sends another request, so the socket's buffer never fills up.
void vhost_connection::reply(std::uint32_t request, const std::string& payload) {
    const std::string bytes = payload_of(vhost_header{request, version | is_reply,
                                                      static_cast<std::uint32_t>(payload.size())}) +
                              payload;
    const ssize_t sent =
        send(socket_.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent < 0 && errno != EAGAIN) {
        closed_ = true;
    } else if (sent != static_cast<ssize_t>(bytes.size())) {
        throw user_error{"the other end does not read its replies"};
    }
}

} // namespace tm16sim
