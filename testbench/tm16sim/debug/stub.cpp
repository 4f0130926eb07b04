#include "tm16sim/debug/stub.hpp"

#include "harness/io/words.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace tm16sim::debug {
namespace {

/// Removes `prefix` from the text, if the text begins with it.
bool consume(std::string_view& text, std::string_view prefix) {
    const bool found = starts_with(text, prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

/// The queries whose reply never changes. IDEs refuse a target without threads, so these replies
/// present the CPU as thread 1.
constexpr std::array<std::pair<std::string_view, const char*>, 6> fixed_answers{{
    {"qC", "QC1"},
    {"qfThreadInfo", "m1"},
    {"qsThreadInfo", "l"},
    {"qAttached", "1"}, // GDB then detaches when it quits, and does not kill the run.
    {"qSymbol::", "OK"},
    {"vCont?", "vCont;c;C;s;S;r"},
}};

} // namespace

void stub::receive(std::string_view bytes) {
    for (const char byte : bytes) {
        if (auto message = reader_.take(byte); message && !ended_) {
            take(std::move(*message));
        }
    }
}

void stub::take(packet_reader::message message) {
    constexpr std::size_t most_waiting = 64;
    if (message.kind == packet_reader::message::interrupt) {
        if (running_) {
            run_.interrupt();
        }
    } else if (message.kind == packet_reader::message::resend) {
        output_ += acknowledges_ && output_.empty() ? last_sent_ : "";
    } else if (message.kind == packet_reader::message::bad_checksum && acknowledges_) {
        output_ += '-';
    } else {
        output_ += acknowledges_ ? "+" : "";
        if (message.kind != packet_reader::message::packet || waiting_.size() == most_waiting) {
            send(malformed_packet);
        } else {
            waiting_.push_back(std::move(message.body));
            answer_waiting_packets();
        }
    }
}

void stub::answer_waiting_packets() {
    for (; !waiting_.empty() && !running_ && !ended_; waiting_.pop_front()) {
        if (const reply body = answer(waiting_.front())) {
            send(*body);
        }
    }
}

stub::reply stub::answer(std::string_view packet) {
    const std::string_view arguments = packet.substr(packet.empty() ? 0 : 1);
    switch (packet.empty() ? '\0' : packet.front()) {
    case '?':
        return killed_ ? "X09" : stop_reply_;
    case '!':
        extended_ = true;
        return "OK";
    case 'H':
    case 'T':
        return "OK";
    case 'g':
        return access_.read_registers();
    case 'G':
    case 'P': {
        const std::string result = packet.front() == 'G' ? access_.write_registers(arguments)
                                                         : access_.write_register(arguments);
        start_loaded_program();
        return result;
    }
    case 'p':
        return access_.read_register(arguments);
    case 'm':
        return access_.read_memory(arguments);
    case 'M':
    case 'X':
        return access_.write_memory(arguments, packet.front() == 'X');
    case 'z':
    case 'Z':
        return access_.change_stop_point(arguments, packet.front() == 'Z');
    case 'c':
    case 'C':
    case 's':
    case 'S':
        return resume_as(packet);
    case 'D':
        start_loaded_program();
        ended_ = true;
        return "OK";
    case 'k':
        killed_ = ended_ = true;
        return std::nullopt;
    case 'R':
        restart();
        return std::nullopt;
    default:
        return answer_query(packet);
    }
}

stub::reply stub::answer_query(std::string_view packet) {
    for (const auto& [query, fixed] : fixed_answers) {
        if (packet == query) {
            return fixed;
        }
    }
    if (starts_with(packet, "qSupported")) {
        return fmt::format("PacketSize={:x};QStartNoAckMode+;vContSupported+{}", max_packet_size,
                           cpu_.layout().architecture.empty() ? "" : ";qXfer:features:read+");
    }
    if (packet == "QStartNoAckMode") {
        acknowledges_ = false;
        return "OK";
    }
    if (consume(packet, "qXfer:features:read:")) {
        return access_.read_description(packet);
    }
    return consume(packet, "qRcmd,") ? run_monitor_command(packet) : answer_long_command(packet);
}

stub::reply stub::answer_long_command(std::string_view packet) {
    if (consume(packet, "vCont;")) {
        // With a single thread, the first action is the one that applies.
        return resume_as(packet.substr(0, packet.find_first_of(":;")));
    }
    if (starts_with(packet, "vKill")) {
        // In the extended mode, GDB's `run` kills the program before it starts it again.
        killed_ = true;
        ended_ = !extended_;
        return "OK";
    }
    return starts_with(packet, "vRun") ? restart() : "";
}

// Firmware has no signals, so a signal number in the action is ignored.
stub::reply stub::resume_as(std::string_view action) {
    std::optional<step_range> step;
    if (consume(action, "r")) {
        const std::size_t comma = action.find(',');
        const auto start = hex_number(action.substr(0, comma));
        const auto end = hex_number(action.substr(comma + 1));
        if (comma == std::string_view::npos || !start || !end) {
            return malformed_packet;
        }
        step = step_range{*start, *end};
    } else if (action == "s" || (consume(action, "S") && hex_number(action))) {
        step = step_range{};
    } else if (action != "c" && !(consume(action, "C") && hex_number(action))) {
        return malformed_packet;
    }
    start_loaded_program();
    access_.forget_writes();
    running_ = true;
    run_.resume(step);
    return std::nullopt;
}

std::string stub::run_monitor_command(std::string_view hex) {
    const auto command = from_hex(hex);
    if (!command) {
        return malformed_packet;
    }
    start_loaded_program();
    const controls::answer result = run_.monitor(std::string{command->begin(), command->end()});
    print(result.text);
    return result.succeeded ? "OK" : request_failed;
}

// If GDB has loaded a program, reset the MCU, as a debug probe does after programming the flash.
void stub::start_loaded_program() {
    if (auto program = access_.take_loaded_program()) {
        run_.adopt(std::move(*program));
        run_.reset();
    }
}

std::string stub::restart() {
    start_loaded_program();
    run_.reset();
    killed_ = false;
    return stop_reply_ = "T05thread:1;";
}

void stub::report_stop(const stop_reason& reason) {
    stop_reply_ = fmt::format("T{:02x}thread:1;", static_cast<unsigned>(reason.signal));
    if (const auto& watched = reason.watched) {
        stop_reply_ += fmt::format("{}watch:{:x};",
                                   watched->kind == watchpoint::on_write  ? ""
                                   : watched->kind == watchpoint::on_read ? "r"
                                                                          : "a",
                                   watched->address);
    }
    print(reason.message.empty() ? "" : reason.message + '\n');
    send(stop_reply_);
    running_ = false;
    answer_waiting_packets();
}

void stub::report_exit(int status) {
    if (std::exchange(running_, false)) {
        send(fmt::format("W{:02x}", status));
    }
    ended_ = true;
}

std::string stub::take_output() {
    return std::exchange(output_, {});
}

void stub::send(std::string_view body) {
    last_sent_ = frame_packet(body);
    output_ += last_sent_;
}

void stub::print(std::string_view text) {
    constexpr std::size_t bytes_in_a_packet = 1024;
    for (std::size_t at = 0; at < text.size(); at += bytes_in_a_packet) {
        send('O' + to_hex(text.substr(at, bytes_in_a_packet)));
    }
}

} // namespace tm16sim::debug
