#pragma once

#include "logic/slow_wires.hpp"
#include <tm16xx/logic/detail/scan_timing.hpp>
#include <tm16xx/trace/trace.hpp>

#include <systemc>

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace tm16xx::detail {

struct chip_blocks;

struct trace_request {
    trace_target target;
    trace_signals signals;
    std::string scope;
};

/// Writes a chip's pins and internal state to a trace. An open-drain output that is off is traced
/// at its inactive logic level, as on a real board, and not as high impedance.
class chip_probe : public sc_core::sc_module {
public:
    chip_probe(const sc_core::sc_module_name& name, chip_blocks& chip, trace_request request);

private:
    using signal_id = trace_sink::signal_id;

    /// A group of one-bit trace signals, each of which shows one bit of a word.
    struct wire_group {
        std::vector<std::pair<unsigned, signal_id>> wires;
        unsigned shown = 0;
    };

    wire_group add_wires(unsigned pins, const std::function<std::string(unsigned)>& name_of);
    void add_state();
    void show(wire_group& group, unsigned levels);

    void show_bus();
    void show_scan();
    void show_slot();
    void show_registers();

    chip_blocks& chip_;
    trace_request request_;
    trace_target& trace_ = request_.target;
    std::optional<signal_id> stb_;
    signal_id clk_{}, dio_{};
    slow_wires wires_; ///< Delays each rising edge in the trace until the chip sees it.
    sc_core::sc_event wire_risen_;
    wire_group k_, seg_, grid_;

    struct {
        signal_id last_byte, command, address, grids, display_on, duty, slot, key_latch;
        std::vector<signal_id> ram;
    } state_{};
};

} // namespace tm16xx::detail
