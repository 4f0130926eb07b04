#pragma once

#include "tests/support/checks.hpp"
#include "tests/support/findings.hpp"

#include <tm16xx/tm16xx.hpp>

/// Helpers that drive a device from sc_main, as a platform's own SPI or GPIO model would.
namespace own_host {

using namespace sc_core;
using bytes = std::vector<int>;

inline const bytes ram_12{0xC0, 0x06, 0, 0x5B, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};

inline tm16xx::config with(std::string_view name, std::string_view value) {
    tm16xx::config settings;
    settings.set(name, value);
    return settings;
}

/// Sends one transaction through the SPI functions, and returns the bytes that were sampled on DIO.
inline bytes spi(tm16xx::serial_device& panel, bytes frame, sc_time& delay) {
    panel.select(delay);
    for (int& byte : frame) {
        byte = panel.exchange(static_cast<std::uint8_t>(byte), delay);
    }
    panel.deselect(delay);
    return frame;
}

inline bytes spi_dropping_the_delay(tm16xx::serial_device& panel, const bytes& frame) {
    sc_time delay;
    return spi(panel, frame, delay);
}

/// Bit-bangs one transaction. `step(stb, clk, dio)` sets the pins, and returns the level that DIO
/// had before the change.
template <typename Step>
bytes bit_bang(bytes frame, const Step& step) {
    step(false, true, true);
    for (int& byte : frame) {
        int answer = 0;
        for (int bit = 0; bit < 8; ++bit) {
            step(false, false, (byte >> bit & 1) != 0);
            answer |= (step(false, true, (byte >> bit & 1) != 0) ? 1 : 0) << bit;
        }
        byte = answer;
    }
    step(true, true, true);
    return frame;
}

inline tm16xx::drive open_drain(bool high) {
    return high ? tm16xx::drive::pulled_up : tm16xx::drive::low;
}

inline std::string message_of(tm16xx::device& panel, tm16xx::rule id) {
    for (const tm16xx::finding& found : panel.findings()) {
        if (found.rule == id) {
            return found.message;
        }
    }
    return "not raised";
}

/// A front_panel that is bound to bool signals. The host changes the signals once per microsecond.
struct panel_on_bools {
    tm16xx::front_panel panel{"panel", tm16xx::chips::tm1628};
    sc_signal<bool> stb{"stb", true};
    sc_signal<bool> clk{"clk", true};
    sc_signal<bool> to_chip{"to_chip"};
    sc_signal<bool> from_chip{"from_chip"};

    panel_on_bools() {
        panel.stb(stb);
        panel.clk(clk);
        panel.dio_in(to_chip);
        panel.dio_out(from_chip);
    }

    bool step(bool stb_level, bool clk_level, bool dio_level) {
        const bool before = from_chip;
        stb = stb_level;
        clk = clk_level;
        to_chip = dio_level;
        sc_start(1, SC_US);
        return before;
    }

    bytes send(const bytes& frame) {
        return bit_bang(frame, [this](bool a, bool b, bool c) { return step(a, b, c); });
    }
};

} // namespace own_host
