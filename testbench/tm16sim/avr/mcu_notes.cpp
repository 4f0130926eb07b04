// Produces notes for the user when the firmware uses its pins in a way that would behave
// differently on a real MCU.

#include "tm16sim/avr/mcu.hpp"

#include <fmt/format.h>

namespace tm16sim::avr {

std::vector<std::string> mcu::notes() const {
    std::vector<std::string> all = corrections_.all_notes();
    note_pin_conflicts(all);
    if (spi_io_ != nullptr && core_.has(spi_io_->spe) && !spi_.enabled()) {
        all.emplace_back("The firmware sets up the SPI as a slave, which is not modelled. For a "
                         "master, set MSTR in SPCR.");
    }
    return all;
}

void mcu::check_spi_setup() {
    const port& shared = port_of(spi_pins_.ss);
    if (spi_.enabled() && ((shared.pins.direction | shared.levels) >> spi_pins_.ss.bit & 1U) == 0) {
        corrections_.notes.add(
            fmt::format("The SPI sends at {{}} while its SS pin, {}, is an input that nothing "
                        "holds high. A real MCU then leaves master mode, which is not modelled. "
                        "Make that pin an output.",
                        describe(spi_pins_.ss, core_->mmcu)));
    }
}

void mcu::note_pin_conflicts(std::vector<std::string>& all) const {
    const auto note_if_wired = [&](pin place, const std::string& user) {
        if ((port_of(place).wired >> place.bit & 1U) != 0) {
            all.push_back(
                fmt::format("{} goes to the chip, but the firmware has also enabled {}. "
                            "On a real MCU, that peripheral would take over the pin. This is not "
                            "modelled.",
                            describe(place, core_->mmcu), user));
        }
    };
    for (const usart& each : corrections_.usarts) {
        const auto [rxd, txd] = usart_pins_of(core_.kind(), each.name());
        if (each.is_listening()) {
            note_if_wired(rxd, "the receiver of " + each.name());
        }
        if (each.is_transmitting()) {
            note_if_wired(txd, "the transmitter of " + each.name());
        }
    }
    if (corrections_.i2c_master && corrections_.i2c_master->is_enabled()) {
        const auto [scl, sda] = twi_pins_of(core_.kind());
        note_if_wired(scl, "the TWI");
        note_if_wired(sda, "the TWI");
    }
    for (const port& each : ports_) {
        for (unsigned bit = 0; bit < 8; ++bit) {
            if (const pin place{each.io->name, bit};
                ((each.wired & ~(each.framing & each.pins.direction)) >> bit & 1U) != 0 &&
                corrections_.listens_to(place)) {
                all.push_back(fmt::format(
                    "{} is wired to the chip, and an interrupt or a timer uses it as an input. In "
                    "this simulation, they do not see the edges that the chip drives.",
                    describe(place, core_->mmcu)));
            }
        }
    }
}

} // namespace tm16sim::avr
