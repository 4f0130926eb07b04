#pragma once

#include "tm16sim/i2c/device.hpp"

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <vector>

namespace tm16sim::i2c {

/// An EEPROM of the 24Cxx family, which is initially erased. A write wraps around within its page,
/// and is stored when the stop condition arrives. The EEPROM then does not acknowledge its address
/// until the write cycle has finished.
class eeprom final : public device {
public:
    struct type {
        std::size_t bytes;
        std::size_t page_bytes;

        /// Returns the length of a memory address: one byte for sizes up to 2 KiB, and otherwise
        /// two.
        unsigned address_bytes() const { return bytes > 2048 ? 2 : 1; }
        /// Returns how many I2C addresses the EEPROM occupies. An EEPROM with one-byte memory
        /// addresses uses a separate I2C address for each block of 256 bytes.
        unsigned bus_addresses() const {
            return address_bytes() == 1 ? static_cast<unsigned>((bytes + 255) / 256) : 1;
        }
    };

    /// `address` is the EEPROM's first I2C address. `seconds` returns the simulated time.
    eeprom(type chosen, unsigned address, std::function<double()> seconds);

    bool start(unsigned address, bool master_reads) override;
    bool write(std::uint8_t byte) override;
    std::uint8_t read(bool acknowledged) override;
    void stop() override;

private:
    type type_;
    unsigned address_;
    std::function<double()> seconds_;
    std::vector<std::uint8_t> cells_;
    std::map<std::size_t, std::uint8_t> page_buffer_; ///< The bytes that the next stop will store.
    std::size_t pointer_ = 0;
    /// The bytes of a new memory address that have arrived so far.
    std::size_t next_pointer_ = 0;
    unsigned address_bytes_due_ = 0;
    double busy_until_ = 0;
};

} // namespace tm16sim::i2c
