#pragma once

#include "tm16sim/avr/core.hpp"

#include <avr_eeprom.h>

#include <cstdint>
#include <functional>

namespace tm16sim::avr {

/// The control register of the EEPROM. The bytes stay simavr's.
class eeprom {
public:
    eeprom(core& cpu, avr_eeprom_t& io);

private:
    void write_control(std::uint8_t value);
    void program(std::uint8_t& cell);
    void update();

    core& cpu_;
    avr_eeprom_t& io_;
    core::alarm enabled_{cpu_, [this] { update(); }}; ///< For the four cycles that EEMPE lasts.
    core::alarm writing_{cpu_, [this] { update(); }};
    std::function<void(bool)> handler_{[this](bool enters) {
        if (!enters) {
            update();
        }
    }};
};

} // namespace tm16sim::avr
