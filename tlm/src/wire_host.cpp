// This file is the place to start if you want to see how a TLM transaction becomes edges on pins.
//
// A CPU's thread calls b_transport() on `peripheral`, whose controller decides which bytes to send.
// Each byte is passed to shift_byte(), which still runs in the CPU's thread and waits while it
// sends the bits. The signals lead to the `chip` module. Its serial interface, command decoder,
// display RAM, oscillator, grid multiplexer and key latch are separate SystemC processes.

#include "wire_host.hpp"

#include <tm16xx/kernel.hpp>

namespace tm16xx::detail {

wire_host::wire_host(const sc_core::sc_module_name& name, bool board_pulls_up)
    : sc_module{name}, board_pulls_up_{board_pulls_up} {
    TM16XX_HAS_PROCESS(wire_host);
    SC_METHOD(write_ports);
    sensitive << levels_changed_;
    dont_initialize();
}

std::uint8_t wire_host::shift_byte(std::optional<std::uint8_t> sent,
                                   std::chrono::nanoseconds period) {
    const picoseconds start = now();
    serial_levels levels = levels_;
    levels.clk_by = clk_source::driven;
    unsigned received = 0;

    // The least significant bit is sent first.
    for (unsigned bit = 0; bit < 8; ++bit) {
        // The sender, which is either the host or the chip, changes DIO when CLK falls.
        levels.clk = false;
        levels.dio = !sent                      ? dio_level::released
                     : (*sent >> bit & 1U) != 0 ? dio_level::high
                                                : dio_level::low;
        set_wires(levels);
        wait_until(start + bit * period + period / 2);

        // The receiver samples DIO when CLK rises.
        levels.clk = true;
        set_wires(levels);
        received |= (read_dio() ? 1U : 0U) << bit;
        wait_until(start + (bit + 1) * period);
    }
    return static_cast<std::uint8_t>(received);
}

void wire_host::set_wires(const serial_levels& levels) {
    if (!muted) {
        levels_ = levels;
        // An immediate notification makes write_ports() run in this same delta cycle.
        levels_changed_.notify();
    }
    // A signal takes its new value one delta cycle after it is written, so an edge needs one delta
    // cycle for each signal that it passes through. The longest path goes through the serial
    // interface, the command decoder, the oscillator and the multiplexer to the output pins. Wait
    // for that whole path, because an untimed host could otherwise send its next edge before the
    // chip has processed this one.
    constexpr unsigned signals_on_the_longest_path = 5;
    for (unsigned delta = 0; delta < signals_on_the_longest_path; ++delta) {
        wait(sc_core::SC_ZERO_TIME);
    }
}

void wire_host::wait_until(picoseconds time) {
    if (time > now()) {
        wait(to_sc_time(time - now()));
    }
}

void wire_host::drive(const serial_levels& levels) {
    levels_ = levels;
    levels_changed_.notify(sc_core::SC_ZERO_TIME);
}

// SystemC treats each process that writes a signal as a separate driver. Several initiator threads
// can share this host, so those threads only update `levels_`, and this one process writes the
// ports.
void wire_host::write_ports() {
    stb.write(levels_.stb);
    clk.write(levels_.clk);
    dio_out.write(levels_.dio == dio_level::released ? sc_dt::SC_LOGIC_Z
                                                     : sc_dt::sc_logic{bit_on(levels_.dio)});
    pull_up.write(levels_.host_pull_up);
    clk_by.write(static_cast<int>(levels_.clk_by));
}

bool wire_host::read_dio() const {
    // The wire is X while the host drives it high and the chip pulls it low. That reads as low.
    const sc_dt::sc_logic level = dio_in.read();
    return level == sc_dt::SC_LOGIC_Z ? board_pulls_up_ || levels_.host_pull_up
                                      : level == sc_dt::SC_LOGIC_1;
}

} // namespace tm16xx::detail
