#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <streambuf>
#include <string>
#include <string_view>

namespace tm16sim::debug {

/// The byte stream to GDB. It never blocks for longer than it is told to.
class connection {
public:
    /// Listens on this port of 127.0.0.1, or on a free one for 0. Throws user_error.
    explicit connection(std::uint16_t port);
    /// Takes over standard input and output. What the program prints goes to standard error.
    connection();
    connection(const connection&) = delete;
    connection& operator=(const connection&) = delete;
    ~connection();

    /// Empty on standard input and output.
    std::optional<std::uint16_t> port() const { return port_; }

    /// Accepts a client, sends what is pending, and returns the bytes that have come in, for which
    /// it waits at most `patience`. Returns nothing when the client has just gone.
    std::optional<std::string> exchange(std::chrono::milliseconds patience);
    void send(std::string_view bytes);
    /// Closes the connection to the client. Another one can then connect to the port.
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
