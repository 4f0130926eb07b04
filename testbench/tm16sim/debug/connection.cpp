#include "tm16sim/debug/connection.hpp"

#include "harness/io/error.hpp"

#include <arpa/inet.h>
#include <fcntl.h>
#include <fmt/format.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstring>
#include <iostream>
#include <utility>

namespace tm16sim::debug {
namespace {

/// A stream buffer that writes to standard error and ignores any failure. With `--gdb -`, GDB reads
/// that stream. If GDB quits, the run must still finish and write its output files.
class forgiving_output : public std::streambuf {
    std::streamsize xsputn(const char* text, std::streamsize size) override {
        std::fwrite(text, 1, static_cast<std::size_t>(size), stderr);
        return size;
    }
    int_type overflow(int_type character) override {
        if (character != traits_type::eof()) {
            std::fputc(character, stderr);
        }
        return traits_type::not_eof(character);
    }
};

void turn_on(int socket, int level, int option) {
    const int on = 1;
    setsockopt(socket, level, option, &on, sizeof on);
}

void close_if_open(int& descriptor) {
    if (descriptor >= 0) {
        close(std::exchange(descriptor, -1));
    }
}

} // namespace

connection::connection(std::uint16_t port)
    : listener_{socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)} {
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    address.sin_port = htons(port);
    auto* const generic = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    turn_on(listener_, SOL_SOCKET, SO_REUSEADDR);
    if (bind(listener_, generic, size) != 0 || listen(listener_, 1) != 0 ||
        getsockname(listener_, generic, &size) != 0) {
        const std::string cause = std::strerror(errno);
        close_if_open(listener_);
        throw user_error{"--gdb", fmt::format("cannot listen on port {}: {}", port, cause)};
    }
    port_ = ntohs(address.sin_port);
}

connection::connection()
    : in_{dup(STDIN_FILENO)}, out_{dup(STDOUT_FILENO)},
      diverted_output_{std::make_unique<forgiving_output>()}, original_output_{std::cout.rdbuf(
                                                                  diverted_output_.get())} {
    dup2(STDERR_FILENO, STDOUT_FILENO);
}

connection::~connection() {
    hang_up();
    close_if_open(listener_);
    if (original_output_ != nullptr) {
        std::cout.rdbuf(original_output_);
    }
}

// No input is read while replies are pending. This limits the memory that the replies can take up
// if a client does not read them.
std::optional<std::string> connection::exchange(std::chrono::milliseconds timeout) {
    send_pending();
    const bool listens = pending_.empty();
    std::array<pollfd, 2> watched{
        {{listens ? in_ : out_, static_cast<short>(listens ? POLLIN : POLLOUT), 0},
         {listener_, POLLIN, 0}}};
    poll(watched.data(), watched.size(), static_cast<int>(timeout.count()));
    if (watched[0].revents != 0 && listens) {
        std::array<char, 4096> bytes{};
        const ssize_t count = read(in_, bytes.data(), bytes.size());
        if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) {
            hang_up();
            return std::nullopt;
        }
        return std::string(bytes.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }
    if (watched[1].revents != 0) {
        accept_client();
    }
    return std::string{};
}

void connection::accept_client() {
    int client = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK);
    if (client < 0 || in_ >= 0) { // Only one debugger may be connected at a time.
        close_if_open(client);
        return;
    }
    turn_on(client, IPPROTO_TCP, TCP_NODELAY);
    in_ = client;
    out_ = dup(client);
}

void connection::send(std::string_view bytes) {
    pending_ += bytes;
    send_pending();
}

// Standard output may be a blocking pipe. A pipe that is ready for writing accepts up to PIPE_BUF
// bytes without blocking, so no write is longer than that.
void connection::send_pending() {
    pollfd writable{out_, POLLOUT, 0};
    while (!pending_.empty() && (out_ < 0 || poll(&writable, 1, 0) > 0)) {
        const ssize_t count =
            write(out_, pending_.data(), std::min<std::size_t>(pending_.size(), PIPE_BUF));
        if (count >= 0) {
            pending_.erase(0, static_cast<std::size_t>(count));
        } else if (errno != EINTR && errno != EAGAIN) {
            pending_.clear(); // The client has disconnected, and the next read will report that.
        }
    }
}

void connection::hang_up() {
    send_pending();
    pending_.clear();
    close_if_open(in_);
    close_if_open(out_);
}

} // namespace tm16sim::debug
