#pragma once

#include "tm16sim/debug/packets.hpp"
#include "tm16sim/debug/target_access.hpp"

#include <deque>
#include <optional>
#include <string>
#include <string_view>

namespace tm16sim::debug {

/// One conversation in GDB's remote protocol, with a CPU that is halted at its start. It turns
/// bytes into calls and replies, and knows nothing of sockets or of SystemC.
class stub {
public:
    /// What GDB can make the simulation do.
    class controls {
    public:
        struct answer {
            std::string text;
            bool succeeded = true;
        };

        virtual ~controls() = default;

        /// The CPU's next halt has to be passed to report_stop().
        virtual void resume(std::optional<step_range> step) = 0;
        virtual void interrupt() = 0;
        /// Returns when the CPU has halted before its first instruction.
        virtual void reset() = 0;
        /// Called when GDB has loaded a program, before a reset that starts it.
        virtual void adopt(firmware_image program) = 0;
        virtual answer monitor(std::string_view command) = 0;
    };

    stub(target& cpu, stop_points& points, controls& run)
        : cpu_{cpu}, access_{cpu, points}, run_{run} {}

    void receive(std::string_view bytes);
    void report_stop(const stop_reason& reason);
    void report_exit(int status);
    /// Returns the bytes that are to be sent to GDB, and forgets them.
    std::string take_output();

    /// Whether GDB waits for the CPU to halt.
    bool awaits_stop() const { return running_; }
    /// Whether GDB has said that the conversation is over.
    bool has_ended() const { return ended_; }
    /// Whether GDB has killed the program, and has not started it again.
    bool has_killed() const { return killed_; }

private:
    /// Nothing stands for no reply, and an empty reply for a packet that is not supported.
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
    std::deque<std::string> waiting_; ///< Packets that came while the CPU was running.
    std::string output_;
    std::string last_sent_;
    std::string stop_reply_ = "T05thread:1;";
    bool acknowledges_ = true;
    bool extended_ = false; ///< GDB has connected with `target extended-remote`.
    bool running_ = false;
    bool ended_ = false;
    bool killed_ = false;
};

} // namespace tm16sim::debug
