#pragma once

#include "harness/session/summary.hpp"
#include "tm16sim/command/console.hpp"
#include "tm16sim/command/options.hpp"

namespace tm16sim {

/// Puts a host into a session, and runs the kernel. A process can have only one.
class simulation {
public:
    /// Reads and checks the inputs, builds the design and opens the outputs. Throws user_error.
    simulation(const options& chosen, const host_factory& make_host);

    /// Simulates to the end, writes the outputs and prints the summary. With --serve, it may then
    /// wait for Ctrl-C, or replace this process by a new run.
    exit_status run();
    /// Only simulates, and gives what the host has to say.
    std::vector<std::string> run_quietly();

    tm16xx::device& device() { return host_->device(); }

private:
    host_request request() const;
    void simulate();
    tm16xx::picoseconds time_limit();
    void advance();
    bool over();
    bool can_restart() const;
    static void keep_serving(const live_page& page);
    std::optional<double> share_done() const;
    void print_uart();

    const options& chosen_;
    session session_;
    std::unique_ptr<host> host_;
    console console_;

    std::optional<tm16xx::picoseconds> end_; // If it is known beforehand.
    bool end_is_default_ = false;
    run_record ending_;
    bool user_quit_ = false;
    std::uint64_t uart_printed_ = 0;
};

} // namespace tm16sim
