#pragma once

#include <cstdint>

namespace tm16sim::i2c {

/// The interface of a device on an I2C bus. A device deals in whole bytes, and the master is
/// responsible for their timing.
class device {
public:
    virtual ~device() = default;

    /// Called on every device for each start or repeated start. `address` is the 7-bit address that
    /// the master sends after the start. A device returns true to acknowledge the address, and is
    /// then selected until the next start or stop.
    virtual bool start(unsigned address, bool master_reads) = 0;
    /// Receives a byte from the master. Returns true to acknowledge the byte.
    virtual bool write(std::uint8_t byte) = 0;
    /// Returns the next byte for the master. `acknowledged` is true if the master acknowledges that
    /// byte.
    virtual std::uint8_t read(bool acknowledged) = 0;
    /// Called on the selected device when the master sends a stop condition, or ends a read by not
    /// acknowledging a byte.
    virtual void stop() {}
};

} // namespace tm16sim::i2c
