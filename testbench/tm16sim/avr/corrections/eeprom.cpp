// Replaces simavr's EEPROM control. In simavr, a write takes no time and always erases the byte
// first. simavr also raises the ready interrupt once after each write, whereas the real interrupt
// is pending whenever no write is in progress.

#include "tm16sim/avr/corrections/eeprom.hpp"

#include "tm16sim/avr/corrections/corrections.hpp"

namespace tm16sim::avr {

eeprom::eeprom(core& cpu, avr_eeprom_t& io) : cpu_{cpu}, io_{io} {
    cpu.intercept_writes(io.r_eecr, [this](std::uint8_t value) { write_control(value); });
    on_handler(io.ready, handler_);
}

void eeprom::write_control(std::uint8_t value) {
    const bool was_enabled = enabled_.is_set();
    cpu_.data(io_.r_eecr) = value;
    const unsigned address =
        cpu_.data(io_.r_eearl) + (io_.r_eearh != 0 ? cpu_.data(io_.r_eearh) * 0x100U : 0);
    std::uint8_t& cell = io_.eeprom[address % io_.size];
    if (!writing_.is_set() && was_enabled && cpu_.has(io_.eepe)) {
        program(cell);
    } else if (!writing_.is_set() && cpu_.has(io_.eere)) {
        cpu_.data(io_.r_eedr) = cell;
    }
    if (!was_enabled && cpu_.has(io_.eempe)) {
        enabled_.set_in(4);
    }
    avr_regbit_clear(cpu_.get(), io_.eere);
    update();
}

// The EEPM field selects the operation: 0 erases the byte and writes it, 1 only erases it, and 2
// only writes it.
void eeprom::program(std::uint8_t& cell) {
    const unsigned mode = avr_regbit_get_array(cpu_.get(), io_.eepm, 2);
    const std::uint8_t data = cpu_.data(io_.r_eedr);
    cell = mode == 1 ? 0xFF : mode == 2 ? cell & data : data;
    const avr_cycle_count_t microseconds = is_classic(cpu_.kind()) ? 8500 : mode == 0 ? 3400 : 1800;
    writing_.set_in(microseconds * cpu_->frequency / 1'000'000);
}

void eeprom::update() {
    avr_regbit_setto(cpu_.get(), io_.eempe, enabled_.is_set() ? 1 : 0);
    avr_regbit_setto(cpu_.get(), io_.eepe, writing_.is_set() ? 1 : 0);
    follow_level(cpu_, io_.ready, !writing_.is_set());
}

} // namespace tm16sim::avr
