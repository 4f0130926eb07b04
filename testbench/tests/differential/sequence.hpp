#pragma once

#include "tests/differential/reference_chip.hpp"

#include <string>
#include <variant>

namespace differential {

using reference::bytes;
using reference::host_pins;
using reference::ns;

/// One access to a register of `peripheral`, or the equivalent calls to a `serial_device`.
struct bus_access {
    enum class kind { period, select, deselect, write, read, command, ram, keys };

    kind what{};
    unsigned value = 0; ///< The period in ns, the byte, the RAM address or the number of key bytes.
    bytes data;         ///< The bytes to write, if `what` is `kind::ram`.
    ns duration{};
};

/// A step in which the host reads DIO.
struct dio_sample {
    bool of_ack = false; ///< The sample is the ACK of a byte call, and not one of its data bits.
};

struct key_change {
    unsigned ks = 0;
    unsigned k = 0;
    bool closed = false;
};

struct power_cycle {};

/// A step in which the test reads the chip's state and picture. At the instant of a host's edge,
/// the result depends on the delta cycle. It is then not compared, but the read must be harmless.
struct look {
    bool compared = true;
};

struct step {
    ns at{};
    std::variant<host_pins, dio_sample, bus_access, key_change, power_cycle, look> action;
    ns issued{};         ///< The kernel time at which a decoupled initiator makes this step.
    unsigned deltas = 0; ///< The number of delta cycles to wait before the step.
};

/// The most abstract interface that can produce a sequence's traffic. Unless this is `edges`, the
/// sequence holds its traffic twice: as bus accesses, and as the edges that they must produce.
enum class traffic { edges, byte_calls, registers };

/// A random test run, which starts at power-on. At its end, the pins are idle, all keys are
/// released, and the power is cycled.
struct sequence {
    std::uint32_t seed = 0;
    traffic kind = traffic::edges;
    std::vector<step> steps; ///< Sorted by `at`, which counts from the start of the sequence.
    ns length{};
};

sequence random_sequence(const reference::setup& setup, std::uint32_t seed);

/// Returns the steps as text, with one step on each line.
std::string to_string(const sequence& run);

/// Performs an access and returns the bytes that it read. `line` must have the functions
/// set_period(), select(), exchange() and deselect().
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
