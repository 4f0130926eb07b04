#pragma once

#include "tests/support/checks.hpp"
#include "tests/tlm/bus_host.hpp"

namespace two_wire {

using namespace test;
namespace chips = tm16xx::chips;

/// A two-wire chip and a host that drives it from sc_main, with byte calls or pin calls.
struct bench : frame_log {
    tm16xx::serial_device panel;
    picoseconds step = 5us; ///< The time after each change of a pin.

    explicit bench(const tm16xx::chip_descriptor& chip, const tm16xx::config& settings = {})
        : panel{sc_core::sc_gen_unique_name("panel"), chip, settings} {
        listen_to(panel);
    }

    /// Sends one transaction. The result has an "A" for each acknowledged byte and an "N" for each
    /// other byte.
    std::string send(const bytes& transaction) {
        sc_core::sc_time delay;
        std::string answers;
        panel.start(delay);
        for (const std::uint8_t byte : transaction) {
            answers += panel.write(byte, delay) ? 'A' : 'N';
        }
        panel.stop(delay);
        run_for(tm16xx::from_sc_time(delay));
        return answers;
    }

    unsigned read_key(std::uint8_t command) {
        sc_core::sc_time delay;
        panel.start(delay);
        panel.write(command, delay);
        const unsigned code = panel.read(false, delay);
        panel.stop(delay);
        run_for(tm16xx::from_sc_time(delay));
        return code;
    }

    /// Applies a series of CLK and DIO levels, such as "zz z0". A z means that the wire is
    /// released.
    void pins(std::string_view pairs) {
        const auto level = [](char symbol) {
            return symbol == '0'   ? tm16xx::drive::low
                   : symbol == '1' ? tm16xx::drive::high
                                   : tm16xx::drive::released;
        };
        for (std::size_t at = 0; at + 1 < pairs.size(); at += 3) {
            panel.set_pins(tm16xx::drive::low, level(pairs[at]), level(pairs[at + 1]), {});
            run_for(step);
        }
    }

    /// Clocks bits as an open-drain host, the least significant first.
    void clock(unsigned bits, unsigned count) {
        for (unsigned n = 0; n < count; ++n) {
            pins((bits >> n & 1U) != 0 ? "0z zz 0z" : "00 z0 00");
        }
    }

    void send_on_pins(const bytes& transaction) {
        pins("zz z0 00");
        for (const std::uint8_t byte : transaction) {
            clock(byte | 0x100U, 9);
        }
        pins("00 z0 zz");
    }

    std::string rules() { return rule_names(panel.findings()); }
    std::string message() { return panel.findings().at(0).message; }
};

} // namespace two_wire
