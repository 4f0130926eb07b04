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

/// A web server for one user on this machine. It listens on the loopback address only. It answers a
/// request only if the Host header is "localhost" or "127.0.0.1" and the path starts with the
/// server's random token. Its threads block all signals, and it changes no signal handler.
class page_server {
public:
    struct reply {
        int status = 404;
        std::string type = "text/plain";
        std::string body{};
    };
    /// A callback that answers a request. It runs on the server's threads, possibly on several at
    /// once. `path` is the part of the URL after "/TOKEN/".
    using handler = std::function<reply(const std::string& method, const std::string& path)>;

    /// Returns the port and token that pass_address_on() stored before the exec() that started this
    /// program. The result is empty if the run is not a restart, or once a page_server has been
    /// created.
    static std::string inherited_address();

    /// Binds to `port`, or to any free port if `port` is 0. If `address` is not empty, the port and
    /// the token are taken from `address` instead. Throws user_error if the port is unavailable.
    explicit page_server(std::uint16_t port, const std::string& address = inherited_address());
    page_server(const page_server&) = delete;
    page_server& operator=(const page_server&) = delete;
    /// Waits for running handlers to return, but does not wait for a slow browser.
    ~page_server();

    /// Returns the page's URL, which has the form "http://127.0.0.1:PORT/TOKEN/".
    std::string address() const;

    /// Stores the port and the token in the environment. After an exec(), the new program's first
    /// page_server reuses them, so that an open page can reconnect.
    void pass_address_on() const;

    /// Starts to serve requests in the background.
    void start(handler answer);

private:
    void drop_connections() const;

    std::unique_ptr<httplib::Server> server_;
    int port_ = 0;
    std::string root_; ///< The start of every valid path: "/TOKEN/".
    std::thread listener_;
    std::atomic<bool> listener_ended_{false};
};

} // namespace tm16sim
