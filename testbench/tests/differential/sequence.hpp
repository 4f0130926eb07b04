#pragma once

#include "tests/differential/reference_chip.hpp"

#include <string>
#include <variant>

namespace differential {

using reference::bytes;
using reference::host_pins;
using reference::ns;

/// One access to a register of `peripheral`, or the calls to `serial_device` that do the same.
struct bus_access {
    enum class kind { period, select, deselect, write, read, command, ram, keys };

    kind what{};
    unsigned value = 0; ///< The period in ns, the byte, the RAM address or the number of key bytes.
    bytes data;         ///< For the RAM.
    ns duration{};
};

/// The host reads DIO.
struct dio_sample {
    bool of_ack = false; ///< The sample is the ACK of a byte call, and not one of its data bits.
};

struct key_change {
    unsigned ks = 0;
    unsigned k = 0;
    bool closed = false;
};

struct power_cycle {};

/// Asks for the state and the picture. At the instant of a host's edge the answer depends on the
/// delta cycle and is not compared, but asking must still do no harm.
struct look {
    bool compared = true;
};

struct step {
    ns at{};
    std::variant<host_pins, dio_sample, bus_access, key_change, power_cycle, look> action;
    ns issued{};         ///< The kernel's time when an initiator that runs ahead makes this step.
    unsigned deltas = 0; ///< Delta cycles to let pass first.
};

/// The highest interface that can make the traffic of a sequence. Above `edges`, a sequence has its
/// traffic twice: as bus accesses, and as the edges that these must give.
enum class traffic { edges, byte_calls, registers };

/// A random run from power-on. It ends with the pins idle, every key open and a power cycle.
struct sequence {
    std::uint32_t seed = 0;
    traffic kind = traffic::edges;
    std::vector<step> steps; ///< By `at`, which counts from the start of the sequence.
    ns length{};
};

sequence random_sequence(const reference::setup& setup, std::uint32_t seed);

/// The steps, one a line, for the report of a disagreement.
std::string to_string(const sequence& run);

/// Makes an access on a line that has the four calls of `serial_device`, and returns what it read.
template <typename Line>
bytes perform(const bus_access& access, Line& line) {
    using kind = bus_access::kind;
    bytes answer;
    const auto send = [&](unsigned byte) { line.exchange(static_cast<std::uint8_t>(byte), false); };
    const auto frame = [&](unsigned command, const bytes& data, unsigned reads) {
        line.select();
        send(command);
        for (const std::uint8_t byte : data) {
            send(byte);
        }
        while (answer.size() < reads) {
            answer.push_back(line.exchange(0xFF, true));
        }
        line.deselect();
    };

    switch (access.what) {
    case kind::period:
        line.set_period(ns{access.value});
        break;
    case kind::select:
        line.select();
        break;
    case kind::deselect:
        line.deselect();
        break;
    case kind::write:
        send(access.value);
        break;
    case kind::read:
        answer.push_back(line.exchange(0xFF, true));
        break;
    case kind::command:
        frame(access.value, {}, 0);
        break;
    case kind::ram:
        frame(0x40, {}, 0);
        frame(0xC0 + access.value, access.data, 0);
        break;
    case kind::keys:
        frame(0x42, {}, access.value);
        break;
    }
    return answer;
}

} // namespace differential
