#pragma once

#include "tm16sim/avr/core.hpp"

#include <avr_eeprom.h>

#include <cstdint>
#include <functional>

namespace tm16sim::avr {

/// Models the EEPROM's control register, EECR. simavr still stores the EEPROM's contents.
class eeprom {
public:
    eeprom(core& cpu, avr_eeprom_t& io);

private:
    void write_control(std::uint8_t value);
    void program(std::uint8_t& cell);
    void update();

    core& cpu_;
    avr_eeprom_t& io_;
    /// This alarm is pending during the four cycles for which the EEMPE bit enables a write.
    core::alarm enabled_{cpu_, [this] { update(); }};
    core::alarm writing_{cpu_, [this] { update(); }};
    std::function<void(bool)> handler_{[this](bool enters) {
        if (!enters) {
            update();
        }
    }};
};

} // namespace tm16sim::avr
