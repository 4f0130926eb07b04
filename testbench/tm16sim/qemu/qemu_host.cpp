// Implements `tm16sim qemu`. A SystemC thread polls the socket and the guest's request queue, and
// keeps simulated time in step with the wall clock.

#include "tm16sim/qemu/qemu_host.hpp"

#include "harness/io/error.hpp"
#include "harness/io/words.hpp"
#include "tm16sim/pipe/host_thread.hpp"
#include "tm16sim/pipe/remote_panel.hpp"
#include "tm16sim/qemu/gpio_lines.hpp"
#include "tm16sim/qemu/unix_socket.hpp"
#include "tm16sim/qemu/vhost_device.hpp"

#include <poll.h>
#include <tm16xx/kernel.hpp>

#include <algorithm>
#include <array>
#include <iostream>

namespace tm16sim {
namespace {

class qemu_host final : public host {
public:
    qemu_host(const host_request& request, const gpio_wiring& wiring,
              std::optional<tm16xx::picoseconds> longest_wait)
        : path_{request.input}, longest_wait_{longest_wait},
          panel_{remote_panel::make(request.chip, request.config,
                                    std::max<std::size_t>(wiring.strobes.size(), 1))},
          lines_{wiring, *panel_} {}

    tm16xx::device& device() override { return panel_->device(); }
    void join(session& /*run*/) override {
        std::cerr << "Waiting for QEMU on " + printable(path_) + '\n';
    }
    void stop() override { stopped_ = true; }

    host_account account() const override {
        host_account known;
        known.on_silence = {has_begun() ? lines_.usage() : "QEMU never connected to " + path_};
        return known;
    }

    std::vector<std::string> notes() const override { return lines_.notes(); }

private:
    using clock = std::chrono::steady_clock;

    /// Returns whether QEMU has connected and sent data. A program that connects and leaves without
    /// sending anything has only checked that the socket exists.
    bool has_begun() const { return connection_ && connection_->has_received_data(); }

    bool has_ended() const {
        return has_begun() ? connection_->closed()
                           : longest_wait_ && clock::now() - time_zero_ >= *longest_wait_;
    }

    void serve() {
        time_zero_ = clock::now();
        try {
            while (!stopped_ && !has_ended()) {
                serve_next_event();
            }
        } catch (const user_error& error) {
            throw user_error{path_, error.what()};
        }
        if (!stopped_ && !has_begun()) {
            throw user_error{path_, "QEMU has not connected within the time that --time allows"};
        }
        if (!stopped_) {
            panel_->settle();
            on_input_end();
        }
    }

    void serve_next_event() {
        constexpr int timeout_ms = 5;
        std::array<pollfd, 3> waiting{{{device_.doorbell(), POLLIN, 0},
                                       {connection_ ? connection_->descriptor() : -1, POLLIN, 0},
                                       {listener_.descriptor(), POLLIN, 0}}};
        poll(waiting.data(), waiting.size(), timeout_ms);
        if (has_begun()) {
            follow_wall_clock();
        } else {
            yield_to_run_loop();
        }
        if (stopped_) {
            return;
        }
        // QEMU's messages on the socket are handled before the guest's GPIO requests. QEMU sends
        // some messages without waiting for a reply, so a later request may already be queued.
        if (waiting[1].revents != 0) {
            take_message();
        } else if (waiting[0].revents != 0) {
            device_.answer_doorbell();
        }
        if (waiting[2].revents != 0) {
            take_connection();
        }
    }

    // Advances simulated time to the wall-clock time. A live view also paces the kernel, by making
    // it wait for the wall clock. If that wait counted as elapsed time, the next call would advance
    // even further. Of the real time spent in the kernel, at most one millisecond is thus counted.
    void follow_wall_clock() {
        constexpr std::chrono::milliseconds moment{1};
        const clock::time_point before = clock::now();
        panel_->advance_to(before - time_zero_);
        panel_->catch_up();
        time_zero_ += std::max(clock::now() - before - moment, clock::duration{});
    }

    void take_message() {
        const bool had_begun = has_begun();
        if (std::optional<vhost_message> message = connection_->receive()) {
            if (const std::optional<std::string> reply = device_.handle(*message)) {
                connection_->reply(message->request, *reply);
            }
        }
        if (!had_begun && has_begun()) {
            time_zero_ = clock::now();
        } else if (!had_begun && connection_->closed()) {
            connection_.reset();
        }
    }

    // Once QEMU has begun, any further connection is closed, because the panel has only one host.
    void take_connection() {
        try {
            if (file_descriptor peer = listener_.accept(); peer && !has_begun()) {
                connection_.emplace(std::move(peer));
            }
        } catch (const user_error& refusal) {
            std::cerr << printable(path_) + ": " + refusal.what() + '\n';
        }
    }

    std::string path_;
    std::optional<tm16xx::picoseconds> longest_wait_;
    std::unique_ptr<remote_panel> panel_;
    gpio_lines lines_;
    vhost_device device_{lines_};
    unix_listener listener_{path_};
    std::optional<vhost_connection> connection_;
    host_thread thread_{"guest", [this] { serve(); }};

    /// The wall-clock time that corresponds to simulated time zero. Until QEMU connects, this is
    /// the time at which the wait for QEMU began.
    clock::time_point time_zero_;
    bool stopped_ = false;
};

} // namespace

std::unique_ptr<host> make_qemu_host(const host_request& request,
                                     std::optional<tm16xx::picoseconds> longest_wait) {
    return std::make_unique<qemu_host>(request, gpio_wiring{request.pins, request.chip},
                                       longest_wait);
}

} // namespace tm16sim
