#include "assemblies/wired_chip.hpp"

#include "chip/chip_blocks.hpp"

namespace tm16xx::detail {

wired_chip::wired_chip(board_monitor& monitor)
    : chip{"chip", monitor.chip(), monitor.settings()}, monitor_{monitor} {
    chip.keys(static_cast<key_matrix_if&>(*this));
}

void wired_chip::add_traces() {
    for (const trace_request& request : monitor_.traces()) {
        chip.blocks().add_trace(request);
    }
}

serial_levels wired_chip::levels() const {
    return chip.blocks().serial.probe();
}

void wired_chip::host_reads_dio(picoseconds time) {
    monitor_.checks().host_looked(chip.blocks().serial.logic().too_early(time));
}

void wired_chip::show_registers() {
    const chip_state state = chip.save();
    monitor_.show(state.time, state.ram, state.control, state.keys.unread);
}

void wired_chip::restore(const chip_state& state) {
    chip.restore(state);
    monitor_.checks().restore(chip.save());
    monitor_.arm();
}

} // namespace tm16xx::detail
