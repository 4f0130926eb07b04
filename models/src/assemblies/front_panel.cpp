// A front_panel connects a `chip` module to the board_monitor that observes that chip.

#include <tm16xx/assemblies/front_panel.hpp>

#include "assemblies/wired_chip.hpp"
#include "chip/chip_blocks.hpp"
#include <tm16xx/basics/kernel.hpp>

namespace tm16xx {

front_panel::front_panel(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                         const config& settings)
    : chip_device{name, descriptor, settings}, parts_{std::make_unique<detail::wired_chip>(
                                                   monitor())} {
    parts_->chip.bind(*this);
    const detail::chip_blocks& blocks = parts_->chip.blocks();

    TM16XX_HAS_PROCESS(front_panel);
    SC_METHOD(listen);
    sensitive << stb << clk << dio << dio_in << dio_enable << blocks.answer;

    SC_METHOD(catch_up);
    sensitive << blocks.contents << blocks.control << blocks.key_unread;
    dont_initialize();
}

front_panel::~front_panel() {
    announce_destruction();
}

void front_panel::before_end_of_elaboration() {
    chip_device::before_end_of_elaboration();
    parts_->add_traces();
}

void front_panel::listen() {
    monitor().checks().update(now(), parts_->levels());
    if (follow_reset() && (descriptor().link.two_wire || !stb.read(true))) {
        // The reset input is active, so abort the transaction that the host may have begun.
        power_cycle();
    }
    monitor().arm();
}

void front_panel::host_reads_dio(const sc_core::sc_time& delay) {
    parts_->host_reads_dio(now() + from_sc_time(delay));
}

void front_panel::catch_up() {
    parts_->show_registers();
}

void front_panel::keys_changed() {
    parts_->keys_changed();
}

chip_state front_panel::save() {
    return parts_->chip.save();
}

void front_panel::restore(const chip_state& state) {
    parts_->restore(state);
}

} // namespace tm16xx
