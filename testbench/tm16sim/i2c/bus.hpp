#pragma once

#include "tm16sim/i2c/device.hpp"

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

namespace tm16sim::i2c {

/// An I2C bus with one master, modelled byte by byte. It passes the master's bytes to the attached
/// devices. If no device answers an address, the master gets a NACK and reads 0xFF.
class bus {
public:
    /// The period of SCL. The master sets it before each start.
    std::chrono::nanoseconds clock_period{10'000};
    /// An optional callback that adds advice to the note about an unanswered address. It returns a
    /// sentence that begins with a space, or an empty string.
    std::function<std::string(unsigned address)> advise;

    void attach(std::unique_ptr<device> part);

    /// Sends a start or a repeated start, followed by the byte that holds the address and the
    /// direction. Returns true if a device acknowledges.
    bool start(std::uint8_t address_byte);
    /// Sends a byte to the addressed device. Returns true if the device acknowledges it.
    bool write(std::uint8_t byte);
    /// Reads a byte from the addressed device. If the master does not acknowledge the byte, the
    /// device releases the bus.
    std::uint8_t read(bool acknowledge);
    void stop();

    /// Records a note for the user. A device calls this when the firmware uses a feature that is
    /// not modelled.
    void note(const std::string& text) { notes_.insert(text); }
    /// Returns the recorded notes, followed by notes about the addresses that no device ever
    /// answered.
    std::vector<std::string> notes() const;

private:
    std::vector<std::unique_ptr<device>> parts_;
    device* selected_ = nullptr;
    bool master_reads_ = false;
    std::set<unsigned> called_;
    std::set<unsigned> answered_;
    std::set<std::string> notes_;
};

} // namespace tm16sim::i2c
