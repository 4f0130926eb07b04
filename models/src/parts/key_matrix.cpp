// This file passes the pulses on the KS lines through the pressed keys to the K lines. If the keys
// have no diodes, the pulses can also reach other SEG lines.

#include <tm16xx/parts/key_matrix.hpp>

#include "logic/power_on.hpp"
#include <tm16xx/basics/kernel.hpp>

#include <algorithm>

namespace tm16xx {

key_matrix::key_matrix(const sc_core::sc_module_name& name, const chip_descriptor& descriptor,
                       const config& settings)
    : sc_module{name}, wiring_{detail::completed(settings, descriptor).board.value()},
      circuit_{0, wiring_.key_diodes}, active_level_{!descriptor.outputs.common_anode} {
    for (unsigned number = 1; number <= descriptor.keys.ks_lines; ++number) {
        ks.emplace_back("ks" + std::to_string(number));
        seg.emplace_back("seg" + std::to_string(number), active_level_);
    }
    for (unsigned number = 1; number <= descriptor.keys.k_lines; ++number) {
        k.emplace_back("k" + std::to_string(number), active_level_);
    }

    TM16XX_HAS_PROCESS(key_matrix);
    SC_METHOD(conduct);
    sensitive << changed_;
    for (const input_pin& line : ks) {
        sensitive << line;
    }
}

void key_matrix::set_key(std::string_view key, bool pressed) {
    circuit_ = circuit_.with(detail::key_named(key, wiring_), pressed);
    changed_.notify(sc_core::SC_ZERO_TIME);
}

void key_matrix::conduct() {
    std::uint16_t driven = 0;
    for (unsigned line = 0; line < ks.size(); ++line) {
        driven |= static_cast<std::uint16_t>(
            ks[line].read(!active_level_) == active_level_ ? 1U << line : 0U);
    }
    const auto turn = [](std::deque<output_pin>& pins, unsigned levels) {
        for (output_pin& pin : pins) {
            pin.turn((levels & 1U) != 0);
            levels >>= 1U;
        }
    };
    turn(k, circuit_.k_levels(driven));
    turn(seg, circuit_.joined(driven));

    if (circuit_.closed() == 0 &&
        std::none_of(seg.begin(), seg.end(), [](const output_pin& pin) { return pin.bound(); })) {
        // While no key is pressed, the KS pulses change no output, so ignore them.
        next_trigger(changed_);
    }
}

} // namespace tm16xx
