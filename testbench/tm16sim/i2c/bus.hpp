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

/// An I2C bus with its pull-ups and its parts, as one master sees it. Where no part answers, the
/// master gets a NACK and reads ones.
class bus {
public:
    /// The period of SCL. The master sets it before each start.
    std::chrono::nanoseconds clock_period{10'000};
    /// May give a sentence, with a space before it, for the note on an address that nothing
    /// answers.
    std::function<std::string(unsigned address)> advise;

    void attach(std::unique_ptr<device> part);

    /// Sends a start or a repeated start, and the byte that holds the address and the direction.
    /// Returns true if a part acknowledges.
    bool start(std::uint8_t address_byte);
    /// Returns true if the byte is acknowledged.
    bool write(std::uint8_t byte);
    /// After a byte that the master does not acknowledge, the part lets go of the bus.
    std::uint8_t read(bool acknowledge);
    void stop();

    /// Keeps a sentence for the user. A part calls this about a feature that it lacks.
    void note(const std::string& text) { notes_.insert(text); }
    /// Returns those sentences, and one about the addresses at which nothing ever answered.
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
