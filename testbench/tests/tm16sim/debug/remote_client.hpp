#pragma once

#include <boost/test/unit_test.hpp>
#include <fmt/format.h>

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cstdint>
#include <string>

namespace test {

/// Sends and receives text on a socket, and closes the socket when it is destroyed.
class text_socket {
public:
    explicit text_socket(int descriptor) : socket_{descriptor} {}
    text_socket(const text_socket&) = delete;
    text_socket& operator=(const text_socket&) = delete;
    ~text_socket() { close(socket_); }

    void write(const std::string& bytes) const {
        ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    }

    /// Reads through the text `end` and `more` further bytes, and returns what came before `end`.
    /// Returns "closed" if the other side closes the connection first.
    std::string read_through(const std::string& end, std::size_t more = 0) {
        constexpr int patience_ms = 120'000;
        std::size_t at = 0;
        while ((at = held_.find(end)) == std::string::npos ||
               held_.size() < at + end.size() + more) {
            pollfd readable{socket_, POLLIN, 0};
            BOOST_TEST_REQUIRE(poll(&readable, 1, patience_ms) == 1,
                               "no " << end << " in " << held_);
            std::array<char, 4096> bytes{};
            const ssize_t count = read(socket_, bytes.data(), bytes.size());
            if (count <= 0) {
                return "closed";
            }
            held_.append(bytes.data(), static_cast<std::size_t>(count));
        }
        std::string text = held_.substr(0, at);
        held_.erase(0, at + end.size() + more);
        return text;
    }

private:
    int socket_;
    std::string held_;
};

/// A minimal client for GDB's remote protocol. It connects to a port of 127.0.0.1 in place of GDB.
class remote_client : public text_socket {
public:
    explicit remote_client(int port) : text_socket{connect_to(port)} {}

    void send(const std::string& body) const {
        unsigned sum = 0;
        for (const char byte : body) {
            sum += static_cast<unsigned char>(byte);
        }
        write(fmt::format("${}#{:02x}", body, sum % 256));
    }

    /// Returns the next reply that is not console output.
    std::string reply() {
        for (;;) {
            const std::string text = read_through("#", 2);
            if (std::string body = text.substr(text.find('$') + 1);
                body == "OK" || body[0] != 'O') {
                return body;
            }
        }
    }

    std::string ask(const std::string& body) {
        send(body);
        return reply();
    }

private:
    static int connect_to(int port) {
        const int descriptor = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
        const int on = 1;
        setsockopt(descriptor, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        address.sin_port = htons(static_cast<std::uint16_t>(port));
        BOOST_TEST_REQUIRE(
            connect(descriptor, reinterpret_cast<sockaddr*>(&address), sizeof address) == 0);
        return descriptor;
    }
};

} // namespace test
