#pragma once

#include "harness/session/session.hpp"
#include "tm16sim/debug/connection.hpp"
#include "tm16sim/debug/monitor.hpp"
#include "tm16sim/debug/run_control.hpp"
#include "tm16sim/debug/stub.hpp"

#include <systemc>

#include <functional>
#include <memory>
#include <optional>

namespace tm16sim::debug {

/// Serves GDB from a SystemC thread, so no lock is needed. While the CPU runs, the server polls for
/// Ctrl-C once per simulated millisecond. While the CPU is halted, the server freezes simulated
/// time and waits only for delta cycles, which keeps the terminal and browser views working.
class gdb_server : public sc_core::sc_module, private stub::controls {
public:
    /// Called when GDB has loaded a program.
    std::function<void(firmware_image)> on_load;

    gdb_server(const sc_core::sc_module_name& name, std::unique_ptr<connection> link, target& cpu,
               session& run);

    run_control& control() { return control_; }
    void on_finding(const tm16xx::finding& found) { monitor_.on_finding(found); }

    bool is_debugging() const { return debugging_; }
    /// Returns true during a reset that GDB has requested. Any edges at that time are caused by the
    /// reset and not by the firmware.
    bool is_resetting() const { return resetting_; }
    bool was_killed() const { return killed_; }
    void report_exit(int status);

private:
    void serve();
    void exchange(std::chrono::milliseconds timeout);
    void begin_conversation();
    void end_conversation();
    void halt_cpu();

    void resume(std::optional<step_range> step) override;
    void interrupt() override;
    void reset() override;
    void adopt(firmware_image program) override { on_load(std::move(program)); }
    answer monitor(std::string_view command) override { return monitor_.carry_out(command); }

    std::unique_ptr<connection> link_;
    target& cpu_;
    session& session_;
    run_control control_{cpu_};
    debug::monitor monitor_{session_, control_, *this};
    std::optional<stub> stub_; ///< The stub exists only while GDB is connected.
    bool debugging_ = true;
    bool resetting_ = false;
    bool killed_ = false;
};

} // namespace tm16sim::debug
