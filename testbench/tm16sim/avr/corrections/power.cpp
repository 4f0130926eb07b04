#include "tm16sim/avr/corrections/power.hpp"

#include <map>
#include <memory>
#include <set>
#include <utility>

namespace tm16sim::avr {
namespace {

using reduction_bits = std::map<std::string, avr_regbit_t>;

reduction_bits reduction_bits_of(family kind) {
    switch (kind) {
    case family::mega8:
    case family::mega32:
    case family::mega128:
        return {};
    case family::tiny13:
        return {{"the ADC", bit_at(0x45, 0)}, {"Timer0", bit_at(0x45, 1)}};
    case family::tiny2313:
        return {
            {"USART0", bit_at(0x26, 0)}, {"Timer0", bit_at(0x26, 2)}, {"Timer1", bit_at(0x26, 3)}};
    case family::tiny84:
    case family::tiny85: {
        const unsigned prr = kind == family::tiny84 ? 0x20 : 0x40;
        return {
            {"the ADC", bit_at(prr, 0)}, {"Timer0", bit_at(prr, 2)}, {"Timer1", bit_at(prr, 3)}};
    }
    default:
        constexpr unsigned prr0 = 0x64;
        constexpr unsigned prr1 = 0x65;
        const bool is_644 = kind == family::mega644;
        return {{"the ADC", bit_at(prr0, 0)},
                {"USART0", bit_at(prr0, 1)},
                {"the SPI", bit_at(prr0, 2)},
                {"Timer1", bit_at(prr0, 3)},
                {"Timer0", bit_at(prr0, 5)},
                {"Timer2", bit_at(prr0, 6)},
                {"the TWI", bit_at(prr0, 7)},
                {"USART1", is_644 ? bit_at(prr0, 4) : bit_at(prr1, 0)},
                {"USART2", bit_at(prr1, 1)},
                {"USART3", bit_at(prr1, 2)},
                {"Timer3", bit_at(prr1, is_644 ? 0 : 3)},
                {"Timer4", bit_at(prr1, 4)},
                {"Timer5", bit_at(prr1, 5)}};
    }
}

} // namespace

power_control::power_control(core& cpu, note_list& notes) : cpu_{cpu}, notes_{notes} {
    std::set<avr_io_addr_t> registers;
    for (const auto& [name, place] : reduction_bits_of(cpu.kind())) {
        registers.insert(place.reg);
    }
    for (const avr_io_addr_t address : registers) {
        cpu.after_writes(address, [this] { tell_peripherals(); });
    }
}

void power_control::add(const std::string& name, const std::vector<avr_io_addr_t>& registers,
                        listener on_change) {
    const avr_regbit_t shut_down = reduction_bits_of(cpu_.kind())[name];
    if (on_change) {
        peripherals_.push_back({shut_down, std::move(on_change)});
    }
    if (shut_down.reg == 0) {
        return;
    }
    for (const avr_io_addr_t address : registers) {
        const auto write = std::make_shared<core::writer>();
        *write =
            cpu_.intercept_writes(address, [this, write, name, shut_down, address](auto value) {
                if (!cpu_.has(shut_down)) {
                    (*write)(value);
                } else if (value != cpu_.data(address)) {
                    notes_.add("A write to " + name +
                               " at {} was ignored, because PRR has shut that peripheral down.");
                }
            });
    }
}

void power_control::set_mode(sleep_mode mode) {
    mode_ = mode;
    tell_peripherals();
}

void power_control::tell_peripherals() const {
    for (const peripheral& each : peripherals_) {
        each.on_change(!cpu_.has(each.shut_down), mode_);
    }
}

} // namespace tm16sim::avr
