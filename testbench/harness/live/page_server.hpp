#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <thread>

namespace httplib {
class Server;
}

namespace tm16sim {

/// A web server for one user on this machine. It listens on loopback, and answers only requests
/// that have "localhost" or "127.0.0.1" as their Host and its random token in their path. Its
/// threads take no signal, and it leaves the handlers as they are.
class page_server {
public:
    struct reply {
        int status = 404;
        std::string type = "text/plain";
        std::string body{};
    };
    /// Called on the server's threads, several at a time. `path` is what follows the token's slash.
    using handler = std::function<reply(const std::string& method, const std::string& path)>;

    /// Port 0 is any free one. Throws user_error if it cannot be had.
    explicit page_server(std::uint16_t port);
    page_server(const page_server&) = delete;
    page_server& operator=(const page_server&) = delete;
    /// Waits for the handlers that are running, but for no browser.
    ~page_server();

    /// "http://127.0.0.1:PORT/TOKEN/"
    std::string address() const;

    /// Makes the first server of the program that this process executes next take the same port and
    /// token, so that an open page finds it.
    void bequeath_address() const;

    void start(handler answer);

private:
    void drop_connections() const;

    std::unique_ptr<httplib::Server> server_;
    int port_ = 0;
    std::string root_; ///< "/TOKEN/"
    std::thread listener_;
    std::atomic<bool> listener_ended_{false};
};

} // namespace tm16sim
