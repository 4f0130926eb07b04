#pragma once

#include <arpa/inet.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cstdint>
#include <stdexcept>
#include <thread>
#include <vector>

namespace test {

/// Listens on a free loopback port and forwards each connection to the port `target`, as `ssh -L`
/// does.
class port_forward {
public:
    explicit port_forward(int target) : target_{target} {
        sockaddr_in own = address_of(0);
        socklen_t size = sizeof own;
        if (bind(listener_, reinterpret_cast<sockaddr*>(&own), size) != 0 ||
            listen(listener_, SOMAXCONN) != 0 ||
            getsockname(listener_, reinterpret_cast<sockaddr*>(&own), &size) != 0) {
            throw std::runtime_error{"cannot listen on loopback"};
        }
        port_ = ntohs(own.sin_port);
        acceptor_ = std::thread{[this] { accept_all(); }};
    }
    port_forward(const port_forward&) = delete;
    port_forward& operator=(const port_forward&) = delete;

    ~port_forward() {
        shutdown(listener_, SHUT_RDWR);
        acceptor_.join();
        close(listener_);
    }

    int port() const { return port_; }

private:
    static sockaddr_in address_of(int port) {
        return {AF_INET, htons(static_cast<std::uint16_t>(port)), {htonl(INADDR_LOOPBACK)}, {}};
    }

    void accept_all() const {
        std::vector<std::thread> relays;
        for (int near = 0; (near = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
            relays.emplace_back([this, near] { relay(near); });
        }
        for (std::thread& each : relays) {
            each.join();
        }
    }

    /// Copies bytes in both directions until either side closes its connection.
    void relay(int near) const {
        const int far = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
        const sockaddr_in server = address_of(target_);
        std::array<pollfd, 2> ends{{{near, POLLIN, 0}, {far, POLLIN, 0}}};
        std::array<char, 4096> bytes{};
        bool open = connect(far, reinterpret_cast<const sockaddr*>(&server), sizeof server) == 0;
        while (open && poll(ends.data(), ends.size(), -1) > 0) {
            const bool outward = ends[0].revents != 0;
            const ssize_t size = read(outward ? near : far, bytes.data(), bytes.size());
            open = size > 0 && send(outward ? far : near, bytes.data(),
                                    static_cast<std::size_t>(size), MSG_NOSIGNAL) == size;
        }
        close(near);
        close(far);
    }

    int target_;
    int listener_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    int port_ = 0;
    std::thread acceptor_;
};

} // namespace test
