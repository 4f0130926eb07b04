#include "tm16sim/i2c/bus.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace tm16sim::i2c {

namespace {

/// If more than this number of addresses go unanswered, the firmware is probably scanning the bus.
/// The user then gets one note about all of them, instead of one note for each address.
constexpr std::size_t most_named_addresses = 4;

std::string advice_for(unsigned address) {
    if (address == 0x68) {
        return " For a clock chip, use --i2c ds1307 or --i2c ds3231.";
    }
    if (address >> 3U != 0x50 >> 3U) {
        return "";
    }
    const std::string place = address == 0x50 ? "" : fmt::format("@{:#04x}", address);
    return fmt::format(" For an EEPROM, name its type, as in --i2c 24c02{0} or --i2c 24c32{0}.",
                       place);
}

} // namespace

void bus::attach(std::unique_ptr<device> part) {
    parts_.push_back(std::move(part));
}

bool bus::start(std::uint8_t address_byte) {
    const unsigned address = address_byte >> 1U;
    master_reads_ = (address_byte & 1U) != 0;
    selected_ = nullptr;
    called_.insert(address);
    for (const auto& part : parts_) {
        if (part->start(address, master_reads_)) {
            selected_ = part.get();
            answered_.insert(address);
        }
    }
    return selected_ != nullptr;
}

bool bus::write(std::uint8_t byte) {
    return selected_ != nullptr && !master_reads_ && selected_->write(byte);
}

std::uint8_t bus::read(bool acknowledge) {
    if (selected_ == nullptr || !master_reads_) {
        return 0xFF;
    }
    const std::uint8_t byte = selected_->read(acknowledge);
    if (!acknowledge) {
        stop();
    }
    return byte;
}

void bus::stop() {
    if (device* part = std::exchange(selected_, nullptr)) {
        part->stop();
    }
}

std::vector<std::string> bus::notes() const {
    std::vector<std::string> all{notes_.begin(), notes_.end()};
    std::vector<unsigned> silent;
    std::set_difference(called_.begin(), called_.end(), answered_.begin(), answered_.end(),
                        std::back_inserter(silent));
    if (silent.size() > most_named_addresses) {
        all.push_back(fmt::format("Nothing answers at {} of the {} I2C addresses that the firmware "
                                  "tried. Put parts on the bus with --i2c.",
                                  silent.size(), called_.size()));
        return all;
    }
    for (const unsigned address : silent) {
        all.push_back(fmt::format("Nothing answers at the I2C address {:#04x}.{}{}", address,
                                  advice_for(address), advise ? advise(address) : ""));
    }
    return all;
}

} // namespace tm16sim::i2c
