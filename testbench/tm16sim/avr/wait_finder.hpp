#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/cpu/wait_watch.hpp"

#include <map>

namespace tm16sim::avr {

/// Call this while an instruction reads an I/O register. Returns a mask of the bits that the
/// firmware tests in the value, or 0 if the mask cannot be determined from the code.
unsigned only_bits_used(const core& cpu);

/// Watches the registers that firmware polls. If the firmware never sends anything to the chip,
/// this lets the report say what the firmware was waiting for.
class wait_finder {
public:
    /// Create the wait finder after all other code that intercepts register reads.
    explicit wait_finder(core& cpu);

    /// Stops watching. Call this once the firmware has sent a transaction.
    void stop() { watching_ = false; }

    /// Returns a sentence that says where the run ended, and what the firmware was waiting for.
    std::string note() const;

private:
    void watch(avr_io_addr_t address, const std::string& name, char port = 0);
    std::string describe(const std::string& name, char port) const;
    unsigned tested_bits() const;

    core& cpu_;
    bool watching_ = true;
    wait_watch waits_;
    /// A description of what each polling loop waits for. The key is the address of the reading
    /// instruction and the address of the register.
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> awaited_;
};

} // namespace tm16sim::avr
