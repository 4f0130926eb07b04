#include "tm16sim/i2c/eeprom.hpp"

#include <utility>

namespace tm16sim::i2c {

namespace {

/// The longest write cycle that the family's datasheets allow.
constexpr double write_cycle_seconds = 5e-3;

} // namespace

eeprom::eeprom(type chosen, unsigned address, std::function<double()> seconds)
    : type_{chosen}, address_{address}, seconds_{std::move(seconds)}, cells_(chosen.bytes, 0xFF) {}

bool eeprom::start(unsigned address, bool master_reads) {
    // A write is discarded if it ends with a repeated start instead of a stop.
    page_buffer_.clear();
    const unsigned block = address - address_;
    if (block >= type_.bus_addresses() || seconds_() < busy_until_) {
        return false;
    }
    next_pointer_ = block;
    address_bytes_due_ = master_reads ? 0 : type_.address_bytes();
    return true;
}

bool eeprom::write(std::uint8_t byte) {
    if (address_bytes_due_ == 0) {
        page_buffer_[pointer_] = byte;
        pointer_ = pointer_ - pointer_ % type_.page_bytes + (pointer_ + 1) % type_.page_bytes;
        return true;
    }
    next_pointer_ = next_pointer_ << 8U | byte;
    if (--address_bytes_due_ == 0) {
        pointer_ = next_pointer_ % type_.bytes;
    }
    return true;
}

std::uint8_t eeprom::read(bool /*acknowledged*/) {
    return cells_[std::exchange(pointer_, (pointer_ + 1) % type_.bytes)];
}

void eeprom::stop() {
    for (const auto& [place, byte] : page_buffer_) {
        cells_[place] = byte;
        busy_until_ = seconds_() + write_cycle_seconds;
    }
    page_buffer_.clear();
}

} // namespace tm16sim::i2c
