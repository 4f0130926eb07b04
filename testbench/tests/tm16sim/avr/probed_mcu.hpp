#pragma once

#include "tests/support/firmware.hpp"
#include "tm16sim/avr/mcu.hpp"

#include <deque>

namespace test {

inline tm16sim::firmware_image avr_firmware(const std::string& name) {
    return load_firmware(firmware(name), tm16sim::architecture::avr);
}

/// An ATmega328P at 16 MHz with a logic analyser on PB2, PB5 and PB3, and nothing else.
struct probed_mcu : sc_core::sc_module {
    TM16XX_HAS_PROCESS(probed_mcu);

    struct sample {
        double cycle;
        char stb, clk, dio; ///< '0', '1' or 'Z'
    };

    probed_mcu(const sc_core::sc_module_name& name, tm16sim::firmware_image image)
        : sc_module{name}, mcu{"mcu", std::move(image), "atmega328p", 16'000'000} {
        mcu.connect({{'B', 2}, &stb});
        mcu.connect({{'B', 5}, &clk});
        mcu.connect({{'B', 3}, &dio, nullptr, false, tm16sim::avr::pin{'B', 4}});
        mcu.on_uart = [this](char character) { uart += character; };
        mcu.on_stop = [this] { ending = "stop"; };
        mcu.on_crash = [this](const std::string& cause) { ending = cause; };
        SC_METHOD(record);
        sensitive << stb << clk << dio;
        dont_initialize();
    }

    void record() {
        samples.push_back({sc_core::sc_time_stamp() / sc_core::sc_time{62.5, sc_core::SC_NS},
                           stb.read().to_char(), clk.read().to_char(), dio.read().to_char()});
    }

    sc_core::sc_signal<sc_dt::sc_logic> stb{"stb", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal<sc_dt::sc_logic> clk{"clk", sc_dt::SC_LOGIC_Z};
    sc_core::sc_signal<sc_dt::sc_logic> dio{"dio", sc_dt::SC_LOGIC_Z};
    tm16sim::avr::mcu mcu;
    std::vector<sample> samples;
    std::string uart;
    std::string ending;
};

} // namespace test
