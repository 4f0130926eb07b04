// This file connects the blocks (the SystemC modules) inside `chip`, and saves and restores their
// state.

#include <tm16xx/chip/chip.hpp>

#include "chip/chip_blocks.hpp"
#include "logic/power_on.hpp"
#include <tm16xx/basics/kernel.hpp>

namespace tm16xx {

detail::chip_blocks::chip_blocks(serial_pins& pins, const chip_descriptor& chip,
                                 const config& chosen)
    : descriptor{chip}, settings{completed(chosen, chip)} {
    serial.pins.bind(pins);
    serial.load(load);
    serial.reply(reply);
    serial.received(received);
    serial.answer(answer);

    decoder.load(load);
    decoder.received(received);
    decoder.woken(woken);
    decoder.control(control);
    decoder.address(address);
    decoder.write(write);
    decoder.read_keys(read_keys);

    ram.load(load);
    ram.write(write);
    ram.contents(contents);

    oscillator.control(control);
    oscillator.timing(timing);

    multiplexer.timing(timing);
    multiplexer.control(control);
    multiplexer.ram(contents);
    multiplexer.key_unread(key_unread);

    latch.load(load);
    latch.timing(timing);
    latch.read_keys(read_keys);
    latch.reply(reply);
    latch.unread(key_unread);
    latch.woken(woken);
}

void detail::chip_blocks::add_trace(const trace_request& request) {
    if (request.signals != trace_signals::bus && !std::exchange(scan_traced, true)) {
        multiplexer.outputs(outputs);
        multiplexer.slot(slot);
        latch.latched(latched);
    }
    traces.push_back(request);
}

chip::chip(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
           const config& settings)
    : traceable{name}, blocks_{std::make_unique<detail::chip_blocks>(*this, descriptor, settings)},
      seg{blocks_->multiplexer.seg}, grid{blocks_->multiplexer.grid}, k{blocks_->latch.k},
      keys{blocks_->latch.matrix} {
    power_cycle();
}

chip::~chip() = default;

chip_state chip::save() const {
    const detail::chip_blocks& b = *blocks_;
    // After restore(), the blocks need a delta cycle to load the new state. Until they have done
    // so, return the state that was passed to them.
    if (b.load.event() || b.load.read().number != b.last_load.number) {
        return b.last_load.state;
    }
    return {now(),
            b.contents.read(),
            b.control.read(),
            b.decoder.pointer(),
            b.latch.scanner(b.last_load).registers(),
            b.serial.frame()};
}

void chip::restore(const chip_state& state) {
    detail::state_load& load = blocks_->last_load;
    load = {load.number + 1, detail::moved_to(now(), state, blocks_->descriptor)};
    blocks_->load.write(load);
}

void chip::power_cycle() {
    restore(detail::power_on_state(blocks_->descriptor, blocks_->settings));
}

void chip::add_trace(const trace_target& target, trace_signals signals) {
    blocks_->add_trace({target, signals, name()});
}

void chip::before_end_of_elaboration() {
    traceable::before_end_of_elaboration();
    for (const detail::trace_request& request : blocks_->traces) {
        blocks_->probes.push_back(std::make_unique<detail::chip_probe>(
            sc_core::sc_gen_unique_name("probe"), *blocks_, request));
    }
}

} // namespace tm16xx
