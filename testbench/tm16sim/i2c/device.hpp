#pragma once

#include <cstdint>

namespace tm16sim::i2c {

/// A part on an I2C bus, seen one byte at a time. The master keeps the time of the bits.
class device {
public:
    virtual ~device() = default;

    /// Every part is told of each start or repeated start, with the 7-bit address that follows it.
    /// Returns true to acknowledge the address, which selects the part until the next start or
    /// stop.
    virtual bool start(unsigned address, bool master_reads) = 0;
    /// Gives the selected part a byte. Returns true to acknowledge it.
    virtual bool write(std::uint8_t byte) = 0;
    /// Takes the next byte from the selected part, and tells whether the master acknowledges it.
    virtual std::uint8_t read(bool acknowledged) = 0;
    /// Tells the selected part of a stop condition.
    virtual void stop() {}
};

} // namespace tm16sim::i2c
