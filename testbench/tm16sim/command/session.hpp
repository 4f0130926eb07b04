#pragma once

#include "harness/reports/observer.hpp"
#include "harness/scenario/runner.hpp"
#include "tm16sim/command/console.hpp"
#include "tm16sim/command/options.hpp"
#include "tm16sim/command/run_outputs.hpp"

namespace tm16sim {

/// One simulation, from its inputs to its reports. A process can have only one.
class session {
public:
    /// Reads and checks the inputs, builds the design and opens the outputs. Throws user_error.
    session(const options& chosen, const host_factory& make_host);

    /// Simulates to the end, writes the outputs and prints the summary.
    run_record run();

private:
    std::optional<scenario> load_scenario();
    std::string name_on(tm16xx::board& board, const std::string& key);
    void set_key(const std::string& key, bool pressed);
    void simulate();
    void advance();
    bool over() const;
    std::optional<double> share_done() const;
    void print_uart();
    run_record record();

    const options& chosen_;
    host_request request_;
    std::vector<std::string> notes_;
    std::optional<scenario> script_;
    std::unique_ptr<host> host_;
    observer observer_;
    run_outputs outputs_;
    console console_;
    std::optional<scenario_runner> runner_;

    std::optional<tm16xx::picoseconds> end_; // If it is known beforehand.
    std::optional<std::string> crash_;
    std::uint64_t uart_printed_ = 0;
    bool interrupted_ = false;
};

} // namespace tm16sim
