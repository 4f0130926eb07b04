#include "tm16sim/i2c/display.hpp"

#include <fmt/format.h>
#include <tm16xx/protocol.hpp>

#include <memory>
#include <string>
#include <utility>

namespace tm16sim::i2c {

const display* display::attach(bus& wires, tm16xx::device& panel, mcu_side mcu) {
    auto* serial = dynamic_cast<tm16xx::serial_device*>(&panel);
    if (serial == nullptr || !serial->descriptor().link.two_wire ||
        !serial->descriptor().link.msb_first) {
        return nullptr;
    }
    // The chip's datasheet lists each command as a whole byte, which is the 7-bit I2C address
    // followed by the read/write bit. Firmware authors often mistake that byte for the address.
    wires.advise = [serial](unsigned address) {
        return tm16xx::accepts_command(static_cast<std::uint8_t>(address), serial->descriptor())
                   ? fmt::format(
                         " If you meant the display's command byte {:#04x}, its 7-bit address is "
                         "{:#04x}.",
                         address, address >> 1U)
                   : std::string{};
    };
    auto part = std::make_unique<display>(wires, *serial, std::move(mcu));
    const display* attached = part.get();
    wires.attach(std::move(part));
    return attached;
}

display::display(const bus& wires, tm16xx::serial_device& panel, mcu_side mcu)
    : wires_{wires}, panel_{panel}, mcu_{std::move(mcu)} {}

// Transactions for other devices are not passed to the panel, because the panel's rule checker
// would report each of their addresses as an unknown command.
bool display::start(unsigned address, bool master_reads) {
    const auto command = static_cast<std::uint8_t>(address << 1U | (master_reads ? 1U : 0U));
    if (tm16xx::accepts_command(command, panel_.descriptor()) && mcu_.is_connected()) {
        is_in_use_ = is_open_ = true;
        sc_core::sc_time delay = mcu_.begin_edges();
        panel_.set_clock_period(wires_.clock_period);
        panel_.start(delay);
        if (panel_.write(command, delay)) {
            return true;
        }
    }
    stop();
    return false;
}

bool display::write(std::uint8_t byte) {
    sc_core::sc_time delay = mcu_.begin_edges();
    return panel_.write(byte, delay);
}

std::uint8_t display::read(bool acknowledged) {
    sc_core::sc_time delay = mcu_.begin_edges();
    return panel_.read(acknowledged, delay);
}

void display::stop() {
    if (std::exchange(is_open_, false)) {
        sc_core::sc_time delay = mcu_.begin_edges();
        panel_.stop(delay);
    }
}

} // namespace tm16sim::i2c
