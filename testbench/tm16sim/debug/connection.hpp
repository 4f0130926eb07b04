#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <streambuf>
#include <string>
#include <string_view>

namespace tm16sim::debug {

/// The byte stream to GDB, over TCP or over standard input and output. No call blocks for longer
/// than its timeout.
class connection {
public:
    /// Listens on this TCP port of 127.0.0.1, or on a free port if `port` is 0. Throws user_error
    /// if the port cannot be opened.
    explicit connection(std::uint16_t port);
    /// Uses standard input and output. The program's own output is redirected to standard error.
    connection();
    connection(const connection&) = delete;
    connection& operator=(const connection&) = delete;
    ~connection();

    /// Returns the TCP port, or nothing if the connection uses standard input and output.
    std::optional<std::uint16_t> port() const { return port_; }

    /// Accepts a new client, sends the pending output, and waits up to `timeout` for input. Returns
    /// the received bytes, which may be an empty string. Returns std::nullopt if the client has
    /// just disconnected.
    std::optional<std::string> exchange(std::chrono::milliseconds timeout);
    void send(std::string_view bytes);
    /// Closes the connection to the client. Another client can then connect to the port.
    void hang_up();

private:
    void accept_client();
    void send_pending();

    std::optional<std::uint16_t> port_;
    int listener_ = -1;
    int in_ = -1;
    int out_ = -1;
    std::string pending_;
    std::unique_ptr<std::streambuf> diverted_output_;
    std::streambuf* original_output_ = nullptr;
};

} // namespace tm16sim::debug
