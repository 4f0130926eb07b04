#pragma once

#include "harness/session/summary.hpp"
#include "tm16sim/command/console.hpp"
#include "tm16sim/command/options.hpp"

namespace tm16sim {

/// One run of tm16sim. It builds the host, attaches the host's device to a session, and runs the
/// SystemC kernel. A process can create only one simulation, because SystemC elaborates only once.
class simulation {
public:
    /// Reads and checks the inputs, opens the outputs and builds the SystemC modules. Throws
    /// user_error.
    simulation(const options& chosen, const host_factory& make_host);

    /// Simulates to the end, writes the outputs, prints the summary and returns the exit status.
    /// With --serve, it may then wait for Ctrl-C, or replace this process with a restarted run.
    exit_status run();
    /// Simulates to the end without writing outputs or a summary, and returns the host's notes.
    std::vector<std::string> run_quietly();

    tm16xx::device& device() { return host_->device(); }

private:
    host_request request() const;
    void simulate();
    tm16xx::picoseconds time_limit();
    /// Runs the kernel for one slice of simulated time.
    void advance();
    /// Returns true when the run has reached its end.
    bool over();
    bool can_restart() const;
    /// Waits after the run, until the user presses Ctrl-C or the page's Restart button.
    static void keep_serving(const live_page& page);
    /// Returns the finished fraction of the run, if the end is known.
    std::optional<double> share_done() const;
    void print_uart();

    const options& chosen_;
    session session_;
    std::unique_ptr<host> host_;
    console console_;

    std::optional<tm16xx::picoseconds> end_; ///< The run's end time, if it is known in advance.
    bool end_is_default_ = false;
    run_record ending_; ///< How the run ended, to be completed by the session.
    bool user_quit_ = false;
    std::uint64_t uart_printed_ = 0;
};

} // namespace tm16sim
