// The live page's web server, built on cpp-httplib.

#include "harness/live/page_server.hpp"

#include "harness/io/error.hpp"
#include "harness/io/quantity.hpp"
#include "harness/io/words.hpp"

#include <fmt/format.h>
#include <httplib.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <random>

namespace tm16sim {

namespace {

constexpr const char* loopback = "127.0.0.1";
/// The environment variable that carries the address, as "PORT/TOKEN/", across a restart.
constexpr const char* address_variable = "TM16SIM_RESTARTED_AT";

/// A thread pool with no queue. The default pool of httplib queues any number of connections. This
/// pool makes the listener wait for a free thread, so further connections stay in the operating
/// system's backlog.
class bounded_pool final : public httplib::TaskQueue {
    /// The return type of enqueue(), which is void in older versions of httplib and bool in newer
    /// versions.
    using taken = decltype(std::declval<httplib::TaskQueue>().enqueue({}));

public:
    taken enqueue(std::function<void()> job) override {
        std::unique_lock lock{mutex_};
        job_ended_.wait(lock, [this] { return jobs_ < threads; });
        ++jobs_;
        return pool_.enqueue([this, job = std::move(job)] {
            job();
            const std::lock_guard ending{mutex_};
            --jobs_;
            job_ended_.notify_one();
        });
    }

    void shutdown() override { pool_.shutdown(); }

private:
    static constexpr std::size_t threads = 16;

    std::mutex mutex_;
    std::condition_variable job_ended_;
    std::size_t jobs_ = 0;
    httplib::ThreadPool pool_{threads};
};

// The constructor of httplib::Server makes the whole process ignore SIGPIPE, so the platform's own
// handler is restored afterwards.
std::unique_ptr<httplib::Server> make_server() {
    struct sigaction platforms {};
    sigaction(SIGPIPE, nullptr, &platforms);
    auto server = std::make_unique<httplib::Server>();
    sigaction(SIGPIPE, &platforms, nullptr);
    return server;
}

std::string random_root() {
    std::random_device source;
    return fmt::format("/{:08x}{:08x}{:08x}{:08x}/", source(), source(), source(), source());
}

/// Returns true if a Host header names this machine. The check prevents DNS rebinding, in which a
/// foreign web page reaches the loopback address through its own host name. Any port is accepted,
/// because the browser may use a forwarded port.
bool names_this_machine(std::string_view host) {
    const std::size_t colon = host.find(':');
    const std::string name = lower_case(host.substr(0, colon));
    return (name == loopback || name == "localhost") &&
           (colon == std::string_view::npos ||
            parse_integer<std::uint16_t>(host.substr(colon + 1)));
}

/// Returns true if `text` starts with `secret`. It compares in constant time, so that the response
/// time reveals nothing about the secret token in the URL.
bool starts_with_secret(std::string_view text, std::string_view secret) {
    int differences = text.size() < secret.size() ? 1 : 0;
    for (std::size_t at = 0; at < std::min(text.size(), secret.size()); ++at) {
        differences |= text[at] ^ secret[at];
    }
    return differences == 0;
}

} // namespace

std::string page_server::inherited_address() {
    const char* address = std::getenv(address_variable);
    return address != nullptr ? address : "";
}

page_server::page_server(std::uint16_t port, const std::string& address)
    : server_{make_server()}, root_{random_root()} {
    if (address.size() > root_.size()) {
        const std::size_t digits = address.size() - root_.size();
        port = parse_integer<std::uint16_t>(address.substr(0, digits)).value_or(port);
        root_ = address.substr(digits);
    }
    unsetenv(address_variable);
    // httplib's default socket options would let two servers share one port.
    server_->set_socket_options([](int socket) {
        const int yes = 1;
        setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    });
    server_->new_task_queue = [] { return new bounded_pool; };
    server_->set_tcp_nodelay(true).set_keep_alive_max_count(1).set_keep_alive_timeout(1);
    server_->set_read_timeout(1).set_write_timeout(1);
    server_->set_default_headers({
        {"Cache-Control", "no-store"},
        {"Content-Security-Policy",
         "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src "
         "data:; connect-src 'self'; frame-ancestors 'none'"},
        {"Referrer-Policy", "no-referrer"},
        {"X-Content-Type-Options", "nosniff"},
    });

    port_ = port == 0                               ? server_->bind_to_any_port(loopback)
            : server_->bind_to_port(loopback, port) ? port
                                                    : -1;
    if (port_ < 0) {
        throw user_error{
            "--serve",
            fmt::format("cannot listen on port {}: {}. Omit the number to use any free port", port,
                        std::strerror(errno))};
    }
}

page_server::~page_server() {
    if (!listener_.joinable()) {
        // httplib closes its port only in stop(), which works only on a running server.
        start([](const std::string&, const std::string&) { return reply{}; });
    }
    for (bool stopped = false; !listener_ended_;
         std::this_thread::sleep_for(std::chrono::milliseconds{2})) {
        if (!stopped && server_->is_running()) {
            server_->stop();
            stopped = true;
        }
        if (stopped) {
            drop_connections();
        }
    }
    listener_.join();
}

std::string page_server::address() const {
    return fmt::format("http://{}:{}{}", loopback, port_, root_);
}

void page_server::pass_address_on() const {
    setenv(address_variable, fmt::format("{}{}", port_, root_).c_str(), 1);
}

void page_server::start(handler answer) {
    // The pre-routing handler runs before httplib reads a request's body, so no body is ever read.
    server_->set_pre_routing_handler(
        [this, answer = std::move(answer)](const httplib::Request& request,
                                           httplib::Response& response) {
            const reply given =
                names_this_machine(request.get_header_value("Host")) &&
                        starts_with_secret(request.path, root_)
                    ? answer(request.method, request.path.substr(root_.size()))
                    : reply{403, "text/plain", "Open the address that the run printed.\n"};
            response.status = given.status;
            response.set_content(given.body, given.type + "; charset=utf-8");
            return httplib::Server::HandlerResponse::Handled;
        });

    // A new thread inherits the signal mask. With all signals blocked in the server's threads,
    // every signal is delivered to one of the platform's own threads.
    sigset_t all;
    sigset_t callers;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &callers);
    listener_ = std::thread{[this] {
        server_->listen_after_bind();
        listener_ended_ = true;
    }};
    pthread_sigmask(SIG_SETMASK, &callers, nullptr);
}

// httplib keeps waiting for a request for as long as bytes trickle in, and does not expose its
// sockets. This function therefore finds the process's sockets whose local address is the server's
// address, and shuts down their reading side. Replies can still be sent.
void page_server::drop_connections() const {
    std::error_code ignored;
    for (const auto& entry : std::filesystem::directory_iterator{"/dev/fd", ignored}) {
        const int socket = parse_integer<int>(entry.path().filename().string()).value_or(-1);
        sockaddr_in own{};
        socklen_t size = sizeof own;
        if (getsockname(socket, reinterpret_cast<sockaddr*>(&own), &size) == 0 &&
            own.sin_family == AF_INET && own.sin_addr.s_addr == htonl(INADDR_LOOPBACK) &&
            ntohs(own.sin_port) == port_) {
            shutdown(socket, SHUT_RD);
        }
    }
}

} // namespace tm16sim
