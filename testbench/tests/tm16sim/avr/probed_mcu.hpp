#pragma once

#include "tests/support/firmware.hpp"
#include "tm16sim/avr/mcu.hpp"

#include <deque>

namespace test {

inline tm16sim::firmware_image avr_firmware(const std::string& name) {
    return load_firmware(firmware(name), tm16sim::architecture::avr);
}

/// An ATmega328P at 16 MHz whose pins PB2, PB5 and PB3 are recorded. PB4 is looped back from PB3.
struct probed_mcu : sc_core::sc_module {
    struct sample {
        double cycle;
        char stb, clk, dio; ///< Each pin is '0', '1' or 'Z'.
    };

    probed_mcu(const sc_core::sc_module_name& name, tm16sim::firmware_image image)
        : sc_module{name}, mcu{"mcu", std::move(image), "atmega328p", 16'000'000} {
        for (const unsigned bit : {2U, 3U, 4U, 5U}) {
            mcu.wire({'B', bit});
        }
        mcu.on_wired_change = [this](const sc_core::sc_time& ahead) { record(ahead); };
        mcu.wired_level = [this](auto, const sc_core::sc_time&) { return level(3) == '1'; };
        mcu.on_uart = [this](char character) { uart += character; };
        mcu.on_stop = [this] { ending = "stop"; };
        mcu.on_crash = [this](const std::string& cause) { ending = cause; };
    }

    char level(unsigned bit) const {
        const tm16sim::pin_state state = mcu.state_of({'B', bit});
        return state == tm16sim::pin_state::low        ? '0'
               : state == tm16sim::pin_state::released ? 'Z'
                                                       : '1';
    }

    void record(const sc_core::sc_time& ahead) {
        const double cycle =
            (sc_core::sc_time_stamp() + ahead) / sc_core::sc_time{62.5, sc_core::SC_NS};
        if (cycle > 0) {
            samples.push_back({cycle, level(2), level(5), level(3)});
        }
    }

    tm16sim::avr::mcu mcu;
    std::vector<sample> samples;
    std::string uart;
    std::string ending;
};

} // namespace test
