#pragma once

#include "tm16sim/debug/packets.hpp"
#include "tm16sim/debug/target_access.hpp"

#include <deque>
#include <optional>
#include <string>
#include <string_view>

namespace tm16sim::debug {

/// Implements GDB's remote protocol for one connection. The CPU must be halted when the stub is
/// created. The stub turns received bytes into calls and replies, and uses no sockets or SystemC.
class stub {
public:
    /// The operations through which the stub controls the simulation.
    class controls {
    public:
        struct answer {
            std::string text;
            bool succeeded = true;
        };

        virtual ~controls() = default;

        /// Resumes the CPU. The implementation must call report_stop() when the CPU next halts.
        virtual void resume(std::optional<step_range> step) = 0;
        virtual void interrupt() = 0;
        /// Resets the CPU, and returns when the CPU has halted before its first instruction.
        virtual void reset() = 0;
        /// Called when GDB has loaded a program, before the reset that starts the program.
        virtual void adopt(firmware_image program) = 0;
        virtual answer monitor(std::string_view command) = 0;
    };

    stub(target& cpu, stop_points& points, controls& run)
        : cpu_{cpu}, access_{cpu, points}, run_{run} {}

    void receive(std::string_view bytes);
    void report_stop(const stop_reason& reason);
    void report_exit(int status);
    /// Returns the bytes to send to GDB, and clears the output buffer.
    std::string take_output();

    /// Returns whether GDB is waiting for the CPU to halt.
    bool awaits_stop() const { return running_; }
    /// Returns whether the conversation with GDB has ended.
    bool has_ended() const { return ended_; }
    /// Returns whether GDB has killed the program and has not restarted it.
    bool has_killed() const { return killed_; }

private:
    /// The body of a reply. std::nullopt means that no reply is sent. An empty string tells GDB
    /// that the packet is not supported.
    using reply = std::optional<std::string>;

    void take(packet_reader::message message);
    void answer_waiting_packets();
    reply answer(std::string_view packet);
    reply answer_query(std::string_view packet);
    reply answer_long_command(std::string_view packet);
    reply resume_as(std::string_view action);
    std::string run_monitor_command(std::string_view hex);
    void start_loaded_program();
    std::string restart();
    void send(std::string_view body);
    void print(std::string_view text);

    target& cpu_;
    target_access access_;
    controls& run_;
    packet_reader reader_;
    std::deque<std::string> waiting_; ///< The packets that arrived while the CPU was running.
    std::string output_;
    std::string last_sent_;
    std::string stop_reply_ = "T05thread:1;";
    bool acknowledges_ = true;
    bool extended_ = false; ///< True if GDB has connected with `target extended-remote`.
    bool running_ = false;
    bool ended_ = false;
    bool killed_ = false;
};

} // namespace tm16sim::debug
