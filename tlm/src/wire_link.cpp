#include "wire_link.hpp"

#include "chip/chip_blocks.hpp"
#include "logic/power_on.hpp"
#include <tm16xx/kernel.hpp>

#include <stdexcept>
#include <utility>

namespace tm16xx::detail {
namespace {

bool caller_is_a_thread() {
    const auto kind = sc_core::sc_get_current_process_handle().proc_kind();
    return sc_core::sc_get_status() == sc_core::SC_RUNNING &&
           (kind == sc_core::SC_THREAD_PROC_ || kind == sc_core::SC_CTHREAD_PROC_);
}

bool simulation_has_begun() {
    constexpr int before = sc_core::SC_ELABORATION | sc_core::SC_BEFORE_END_OF_ELABORATION |
                           sc_core::SC_END_OF_ELABORATION | sc_core::SC_START_OF_SIMULATION;
    return (sc_core::sc_get_status() & before) == 0;
}

} // namespace

wire_link::wire_link(const sc_core::sc_module_name& name, board_monitor& monitor)
    : chip_link{name}, monitor_{monitor},
      host_{"host", has_pull_up(monitor.chip(), monitor.settings())}, parts_{monitor} {
    tm16xx::chip& chip = parts_.chip;
    host_.stb(stb_);
    chip.stb(stb_);
    host_.clk(clk_);
    chip.clk(clk_);
    host_.pull_up(host_pull_up_);
    chip.host_pull_up(host_pull_up_);
    host_.clk_by(clk_by_);
    chip.blocks().serial.clk_by(clk_by_);
    host_.dio_out(dio_);
    if (monitor.chip().separate_dout) {
        chip.dio_in(dio_);
        chip.dio_out(dout_);
        host_.dio_in(dout_);
    } else {
        chip.dio(dio_);
        host_.dio_in(dio_);
    }

    const chip_blocks& blocks = chip.blocks();
    TM16XX_HAS_PROCESS(wire_link);
    SC_METHOD(check_wires);
    sensitive << stb_ << clk_ << dio_ << host_pull_up_ << clk_by_ << blocks.answer;

    SC_METHOD(catch_up);
    sensitive << blocks.contents << blocks.control << blocks.key_unread;
    dont_initialize();

    SC_METHOD(notify_key_scan_change);
    sensitive << blocks.load << blocks.timing << chip.keys;
    for (const input_pin& line : chip.k) {
        sensitive << line;
    }
    dont_initialize();
}

void wire_link::check_wires() {
    monitor_.checks().update(now(), parts_.levels());
    monitor_.arm();
}

void wire_link::require_thread() const {
    if (!caller_is_a_thread()) {
        throw std::logic_error{
            std::string{get_parent_object()->name()} +
            ": with abstraction::wires this call waits, so it has to come from an "
            "SC_THREAD. With abstraction::frames or abstraction::pins, no call waits."};
    }
}

std::unique_lock<fair_mutex> wire_link::claim(sc_core::sc_time& delay) {
    if (delay != sc_core::SC_ZERO_TIME) {
        require_thread();
        wait(std::exchange(delay, sc_core::SC_ZERO_TIME));
    }
    if (!caller_is_a_thread()) {
        // A caller that is not a thread can still read DIO, or set the wires' initial levels.
        return {};
    }
    std::unique_lock claimed{line_};
    host_.muted = false;
    return claimed;
}

std::uint8_t wire_link::submit(const transfer& next) {
    if (next.kind == transfer::poke) {
        poke(next.address, next.value);
        return 0;
    }
    if (next.by == host_kind::pins && !simulation_has_begun()) {
        host_.drive(next.host);
        return 0;
    }
    require_thread();
    host_.wait_until(next.time);
    monitor_.checks().set_host(next.by, std::chrono::nanoseconds{next.slack_ns});
    if (!next.is_byte()) {
        host_.set_wires(next.host);
        return 0;
    }
    return host_.shift_byte(next.kind == transfer::write ? std::optional{next.value} : std::nullopt,
                            std::chrono::nanoseconds{next.period_ns});
}

void wire_link::advance_caller_to(picoseconds end, sc_core::sc_time& /*delay*/) {
    host_.wait_until(end);
}

bool wire_link::sample_dio(picoseconds /*time*/) {
    if (caller_is_a_thread()) {
        // The chip may be changing DIO at this same time. The signal gets the new value one delta
        // cycle later.
        wait(sc_core::SC_ZERO_TIME);
    }
    parts_.host_reads_dio(now());
    return dio(now());
}

bool wire_link::dio(picoseconds /*time*/) const {
    return host_.read_dio() && !parts_.chip.blocks().serial.logic().dio_is_rising(now());
}

void wire_link::poke(unsigned address, std::uint8_t value) {
    chip_state state = parts_.chip.save();
    store(state.ram, address, value);
    parts_.chip.restore(state);
    monitor_.checks().commands().poke(now(), address, value);
}

void wire_link::reset(const std::optional<serial_levels>& levels) {
    // Another thread may be in the middle of a request, and there is no way to abort that request.
    // Muting the host keeps its remaining edges off the wires.
    host_.muted = line_.held_by_another();
    host_.drive(levels.value_or(serial_levels{}));
    parts_.restore(power_on_state(monitor_.chip(), monitor_.settings()));
}

key_scanner wire_link::keys() {
    const chip_blocks& blocks = parts_.chip.blocks();
    return blocks.latch.scanner(blocks.last_load);
}

} // namespace tm16xx::detail
