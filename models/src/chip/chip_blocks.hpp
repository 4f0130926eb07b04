#pragma once

#include "chip/chip_probe.hpp"
#include "chip/command_decoder.hpp"
#include "chip/display_ram.hpp"
#include "chip/grid_multiplexer.hpp"
#include "chip/key_latch.hpp"
#include "chip/oscillator.hpp"
#include "chip/serial_interface.hpp"

namespace tm16xx::detail {

/// The SystemC modules inside `chip`, and the signals between them. The structure follows the
/// datasheet's block diagram.
///
///     STB, CLK, DIO ─► serial ─► decoder ─► ram ─► multiplexer ─► SEG, GRID
///                        ▲         │                   ▲
///                        │         └─► oscillator ─────┤
///                        │                             ▼
///                        └─────────────────────────── latch ◄─ K
struct chip_blocks {
    chip_blocks(serial_pins& pins, const chip_descriptor& chip, const config& chosen);

    /// Requests a trace like chip::trace(), but under the scope that `request` names.
    void add_trace(const trace_request& request);

    const chip_descriptor descriptor;
    const config settings;

    serial_interface serial{"serial_interface", descriptor, settings};
    command_decoder decoder{"command_decoder", descriptor};
    display_ram ram{"display_ram"};
    detail::oscillator oscillator{"oscillator", {descriptor, settings}};
    grid_multiplexer multiplexer{"grid_multiplexer", descriptor};
    key_latch latch{"key_latch", descriptor, {descriptor, settings}};

    load_signal load{"load"};
    sc_core::sc_buffer<serial_byte> received{"received"};
    sc_core::sc_signal<sc_dt::sc_logic> answer{"answer"};
    // No real display mode has 0 grids. With this initial value, loading the power-on state always
    // changes the signal, and so causes an event.
    sc_core::sc_signal<display_control> control{"control", display_control{0}};
    sc_core::sc_signal<unsigned> address{"address"};
    sc_core::sc_buffer<ram_write> write{"write"};
    sc_core::sc_buffer<bool> read_keys{"read_keys"};
    sc_core::sc_signal<ram_contents> contents{"contents"};
    sc_core::sc_signal<scan_timing> timing{"timing"};
    sc_core::sc_signal<std::uint64_t> reply{"reply"};
    sc_core::sc_signal<bool> key_unread{"key_unread"};
    sc_core::sc_buffer<bool> woken{"woken"};

    // These signals are bound only when the scan is traced.
    sc_core::sc_signal<output_levels> outputs{"outputs"};
    sc_core::sc_signal<unsigned> slot{"slot"};
    sc_core::sc_signal<std::uint64_t> latched{"latched"};
    bool scan_traced = false;

    std::vector<trace_request> traces;
    std::vector<std::unique_ptr<chip_probe>> probes;

    state_load last_load;
};

} // namespace tm16xx::detail
