#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/cpu/wait_watch.hpp"

#include <map>

namespace tm16sim::avr {

/// While an instruction reads a register: returns the bits that the firmware keeps of that value,
/// or 0 if the code does not show that.
unsigned only_bits_used(const core& cpu);

/// Watches the registers that firmware polls, to tell what a program that sends nothing waits for.
class wait_finder {
public:
    /// Build it after whatever else takes over those registers.
    explicit wait_finder(core& cpu);

    /// There is no more need, since the firmware has sent something.
    void stop() { watching_ = false; }

    /// Where the firmware is, and what it waits on.
    std::string note() const;

private:
    void watch(avr_io_addr_t address, const std::string& name, char port = 0);
    std::string describe(const std::string& name, char port) const;
    unsigned tested_bits() const;

    core& cpu_;
    bool watching_ = true;
    wait_watch waits_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::string> awaited_; ///< By pc and address.
};

} // namespace tm16sim::avr
