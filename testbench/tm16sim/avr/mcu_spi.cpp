// Replaces simavr's SPI registers, so that the SPI really drives and samples its pins.

#include "tm16sim/avr/mcu.hpp"

namespace tm16sim::avr {
namespace {

constexpr std::uint8_t spsr_spi2x = 0x01;
constexpr std::uint8_t spsr_wcol = 0x40;

} // namespace

void mcu::attach_spi(avr_spi_t& io) {
    spi_io_ = &io;
    core_.after_writes(io.r_spcr, [this] { spi_control_written(); });
    core_.intercept_writes(io.r_spdr, [this](std::uint8_t value) { write_spi_data(value); });
    core_.intercept_reads(io.r_spdr, [this] { return read_spi_data(); });
    corrections_.power.add("the SPI", {io.r_spcr, io.r_spdr});
}

void mcu::spi_control_written() {
    advance_to(write_cycle());
    spi_.set_control(core_.data(spi_io_->r_spcr));
    update_pins(port_of(spi_pins_.sck));
}

void mcu::write_spi_data(std::uint8_t value) {
    const avr_cycle_count_t start = write_cycle();
    advance_to(start);
    std::uint8_t& status = core_->data[spi_io_->r_spsr];
    if (spi_.busy()) {
        status |= spsr_wcol;
        return;
    }
    read_spi_data(); // A write to SPDR clears the same flags as a read does.
    check_spi_setup();
    if (!spi_.enabled()) {
        return;
    }
    spi_starter_ = debug_.path_of_cause();
    spi_.start(value, (status & spsr_spi2x) != 0, start);
    update_pins(port_of(spi_pins_.sck));

    const avr_cycle_timer_t done = [](avr_t* avr, avr_cycle_count_t cycle, void* user) {
        mcu& self = *static_cast<mcu*>(user);
        self.advance_to(cycle);
        avr_raise_interrupt(avr, &self.spi_io_->spi);
        return avr_cycle_count_t{0};
    };
    avr_cycle_timer_register(core_.get(), spi_.last_edge() - core_->cycle, done, this);
}

std::uint8_t mcu::read_spi_data() {
    core_->data[spi_io_->r_spsr] &= static_cast<std::uint8_t>(~spsr_wcol);
    avr_clear_interrupt(core_.get(), &spi_io_->spi);
    return spi_.received();
}

void mcu::run_spi_until(tm16xx::picoseconds time) {
    while (spi_.busy() && time_of(2 * spi_.next_edge()) <= time) {
        move_to(time_of(2 * spi_.next_edge()));
        debug_.acting_for = spi_starter_;
        port& shared = port_of(spi_pins_.miso);
        bool miso = false;
        if (spi_.samples_at_next_edge()) {
            log_.sampled(spi_pins_.miso.port, 1U << spi_pins_.miso.bit);
            await_inputs();
            miso = level_of(shared, spi_pins_.miso.bit);
        }
        spi_.step(miso);
        update_pins(shared);
        debug_.acting_for.reset();
    }
}

} // namespace tm16sim::avr
