#pragma once

// Test fixtures that drive a peripheral through its TLM-2.0 socket.

#include "tests/models/pin_host.hpp"

#include "logic/wording.hpp"

#include <tlm_utils/simple_initiator_socket.h>

#include <sysc/kernel/sc_dynamic_processes.h>

#include <sstream>

namespace test {

namespace reg = tm16xx::registers;

/// A generic payload, together with the buffers that it points to.
struct request {
    tlm::tlm_command command = tlm::TLM_READ_COMMAND;
    std::uint64_t address = 0;
    bytes data;
    bytes enables{};
    unsigned streaming_width = 0;

    void fill(tlm::tlm_generic_payload& payload) {
        payload.set_command(command);
        payload.set_address(address);
        payload.set_data_ptr(data.data());
        payload.set_data_length(static_cast<unsigned>(data.size()));
        payload.set_byte_enable_ptr(enables.empty() ? nullptr : enables.data());
        payload.set_byte_enable_length(static_cast<unsigned>(enables.size()));
        payload.set_streaming_width(streaming_width);
        payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
    }
};

/// A loosely timed initiator. It runs ahead of simulation time until sync() is called.
template <unsigned BusWidth = 32>
struct bus_host : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<bus_host, BusWidth> socket{"socket"};
    sc_core::sc_time delay;

    explicit bus_host(const sc_core::sc_module_name& name = sc_core::sc_gen_unique_name("cpu"))
        : sc_module{name} {}

    tlm::tlm_response_status issue(request& access) {
        tlm::tlm_generic_payload payload;
        access.fill(payload);
        const sc_core::sc_time before = delay;
        socket->b_transport(payload, delay);
        if (delay < before && !may_lower_delay) {
            BOOST_ERROR("the target lowered the delay");
        }
        return payload.get_response_status();
    }
    tlm::tlm_response_status issue(request&& access) { return issue(access); }

    void write(unsigned address, const bytes& data) {
        if (issue({tlm::TLM_WRITE_COMMAND, address, data}) != tlm::TLM_OK_RESPONSE) {
            BOOST_ERROR("a write to " << address << " was refused");
        }
    }

    bytes read(unsigned address, unsigned length) {
        request access{tlm::TLM_READ_COMMAND, address, bytes(length, 0xEE)};
        if (issue(access) != tlm::TLM_OK_RESPONSE) {
            BOOST_ERROR("a read of " << address << " was refused");
        }
        return access.data;
    }

    void write32(unsigned address, std::uint32_t value) {
        bytes data;
        for (unsigned shift = 0; shift < 32; shift += 8) {
            data.push_back(static_cast<std::uint8_t>(value >> shift));
        }
        write(address, data);
    }

    std::uint32_t read32(unsigned address) {
        const bytes data = read(address, 4);
        std::uint32_t value = 0;
        for (unsigned lane = 0; lane < 4; ++lane) {
            value |= std::uint32_t{data[lane]} << 8 * lane;
        }
        return value;
    }

    /// Makes a debug access, and returns the bytes that the target read or wrote.
    bytes debug(request access) {
        tlm::tlm_generic_payload payload;
        access.fill(payload);
        access.data.resize(socket->transport_dbg(payload));
        return access.data;
    }

    bytes debug_dump() { return debug({tlm::TLM_READ_COMMAND, 0, bytes(reg::block_size)}); }

    void idle(picoseconds time) { delay += tm16xx::to_sc_time(time); }
    picoseconds ahead() const { return tm16xx::from_sc_time(delay); }

    /// Runs the simulation until it reaches the initiator's local time. Call this from sc_main.
    void sync() { run_for(tm16xx::from_sc_time(std::exchange(delay, {}))); }

    bool may_lower_delay = false;
};

/// Records a device's transactions as text, such as "C0 06" or "42 <01 <00". A '<' marks a byte
/// that the chip sent.
struct frame_log {
    std::vector<std::string> frames;
    std::vector<picoseconds::rep> times;

    template <typename Source>
    void listen_to(Source& source) {
        source.on_frame([this](const tm16xx::frame& frame) {
            std::string line;
            for (const auto& [prefix, part] :
                 {std::pair{" ", &frame.written}, {" <", &frame.read}}) {
                for (const unsigned byte : *part) {
                    line += prefix + tm16xx::detail::hex(byte).substr(2);
                }
            }
            frames.push_back(line.substr(1));
            times.insert(times.end(), {frame.start.count(), frame.end.count()});
        });
    }
};

inline tm16xx::config on_pins(tm16xx::config settings = {}) {
    settings.level = tm16xx::abstraction::pins;
    return settings;
}

inline tm16xx::config on_wires(tm16xx::config settings = {}) {
    settings.level = tm16xx::abstraction::wires;
    return settings;
}

/// A peripheral that is bound to its own initiator. A test binds any other ports that it needs, and
/// then calls start().
template <unsigned BusWidth = 32>
struct peripheral_bench : bus_host<BusWidth>, frame_log {
    tm16xx::peripheral<BusWidth> panel;

    explicit peripheral_bench(const tm16xx::config& settings = {},
                              const tm16xx::chip_descriptor& chip = tm16xx::chips::tm1628)
        : panel{sc_core::sc_gen_unique_name("panel"), chip, settings} {
        this->socket.bind(panel.socket);
        listen_to(panel);
    }
};

/// Elaborates the design and simulates the first microsecond, during which STB must stay high.
inline void start() {
    run_for(1us);
}

struct started_bench : peripheral_bench<> {
    started_bench() { start(); }
};

using lines = std::vector<std::string>;

} // namespace test
