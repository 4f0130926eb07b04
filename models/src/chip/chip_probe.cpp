#include "chip/chip_probe.hpp"

#include "chip/chip_blocks.hpp"
#include "logic/power_on.hpp"
#include "logic/wording.hpp"
#include <tm16xx/basics/kernel.hpp>

namespace tm16xx::detail {

chip_probe::chip_probe(const sc_core::sc_module_name& name, chip_blocks& chip,
                       trace_request request)
    : sc_module{name}, chip_{chip}, request_{std::move(request)}, wires_{chip.descriptor,
                                                                         chip.settings} {
    for (const std::string_view wire : chip.descriptor.wires()) {
        const signal_id added = trace_->add(request_.scope, std::string{wire}, 1);
        if (wire == "STB") {
            stb_ = added;
        } else {
            (wire == "CLK" ? clk_ : dio_) = added;
        }
    }
    const serial_pins& pins = chip.serial.pins;

    TM16XX_HAS_PROCESS(chip_probe);
    SC_METHOD(show_bus);
    sensitive << pins.stb << pins.clk << pins.dio << pins.dio_in << pins.dio_enable
              << pins.host_pull_up << chip.answer << chip.serial.clk_by << wire_risen_;
    if (request_.signals == trace_signals::bus) {
        return;
    }

    const chip_descriptor& type = chip.descriptor;
    k_ = add_wires(type.keys.bonded_k(), [&](unsigned line) { return type.keys.k_name(line); });
    seg_ = add_wires(type.segment_pins, [&](unsigned line) { return type.segment_name(line); });
    grid_ = add_wires(type.bonded_grids(), [&](unsigned line) { return type.grid_name(line); });
    SC_METHOD(show_scan);
    sensitive << chip.outputs << chip.latch.matrix;
    for (const input_pin& line : chip.latch.k) {
        sensitive << line;
    }

    if (request_.signals == trace_signals::all) {
        add_state();
        SC_METHOD(show_slot);
        sensitive << chip.slot;

        SC_METHOD(show_registers);
        sensitive << chip.received << chip.control << chip.address << chip.contents << chip.latched;
    }
}

chip_probe::wire_group chip_probe::add_wires(unsigned pins,
                                             const std::function<std::string(unsigned)>& name_of) {
    wire_group group;
    for (unsigned bit = 0; pins >> bit != 0; ++bit) {
        if ((pins >> bit & 1U) != 0) {
            group.wires.emplace_back(1U << bit, trace_->add(request_.scope, name_of(bit), 1));
        }
    }
    return group;
}

void chip_probe::add_state() {
    const auto add = [&](const std::string& name, unsigned bits) {
        return trace_->add(request_.scope + ".state", name, bits);
    };
    state_.last_byte = add("last_byte", 8);
    state_.command = add("command", 8);
    trace_->set_floating(state_.last_byte);
    trace_->set_floating(state_.command);
    state_.address = add("address", 5);
    state_.grids = add("grids", chip_.descriptor.grids < 16 ? 4 : 5);
    state_.display_on = add("display_on", 1);
    state_.duty = add("duty", chip_.descriptor.outputs.dark_sixteenths > 0 ? 4 : 5);
    state_.slot = add("slot", chip_.descriptor.grids < 16 ? 4 : 5);
    state_.key_latch = add("key_latch", 8 * std::max(chip_.descriptor.keys.bytes(), 1U));
    for (unsigned address = 0; address < chip_.descriptor.ram_bytes(); ++address) {
        state_.ram.push_back(add("ram_" + hex(address).substr(2), 8));
    }
}

void chip_probe::show(wire_group& group, unsigned levels) {
    const unsigned changed = std::exchange(group.shown, levels) ^ levels;
    if (changed == 0) {
        return;
    }
    for (const auto& [mask, wire] : group.wires) {
        if ((changed & mask) != 0) {
            trace_->set(wire, (levels & mask) != 0 ? 1 : 0);
        }
    }
}

void chip_probe::show_bus() {
    serial_levels bus = chip_.serial.probe();
    if (wires_.enabled()) {
        bus = wires_.pass(now(), bus);
        notify_at(wire_risen_, wires_.next_change());
    }
    if (stb_) {
        trace_->set(*stb_, bus.stb ? 1 : 0);
    }
    trace_->set(clk_, bus.clk ? 1 : 0);
    if (bus.dio == dio_level::released && !bus.host_pull_up &&
        !has_pull_up(chip_.descriptor, chip_.settings)) {
        trace_->set_floating(dio_);
    } else {
        trace_->set(dio_, bit_on(bus.dio) ? 1 : 0);
    }
}

void chip_probe::show_scan() {
    const auto [segments, grids] = chip_.outputs.read();
    const auto& matrix = chip_.latch.matrix;
    const unsigned reversed = chip_.descriptor.outputs.common_anode ? ~0U : 0U;
    show(k_, reversed ^ chip_.latch.k_levels(segments));
    show(seg_, reversed ^ (matrix.size() > 0 ? matrix->joined(segments) : segments));
    show(grid_, reversed ^ ~unsigned{grids});
}

void chip_probe::show_slot() {
    trace_->set(state_.slot, chip_.slot.read());
}

void chip_probe::show_registers() {
    if (chip_.received.event()) {
        const serial_byte byte = chip_.received.read();
        trace_->set(state_.last_byte, byte.value);
        if (byte.role == serial_byte::command) {
            trace_->set(state_.command, byte.value);
        }
    }
    const display_control& control = chip_.control.read();
    trace_->set(state_.address, chip_.address.read());
    trace_->set(state_.grids, control.grids);
    trace_->set(state_.display_on, control.display_on ? 1 : 0);
    trace_->set(state_.duty, control.duty_sixteenths);
    trace_->set(state_.key_latch, chip_.latched.read());
    for (std::size_t address = 0; address < state_.ram.size(); ++address) {
        trace_->set(state_.ram[address], chip_.contents.read().bytes[address]);
    }
}

} // namespace tm16xx::detail
