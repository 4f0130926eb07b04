#include "tm16sim/stm32/peripheral.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace tm16sim::stm32 {

namespace {

std::string module_name_of(std::string name) {
    std::replace(name.begin(), name.end(), ' ', '_');
    return name;
}

} // namespace

peripheral* fabric::at(std::uint32_t address) const {
    for (const auto& each : peripherals) {
        if (address - each->place().base < each->place().size) {
            return each.get();
        }
    }
    return nullptr;
}

peripheral* fabric::named(std::string_view name) const {
    for (const auto& each : peripherals) {
        if (each->place().name == name) {
            return each.get();
        }
    }
    return nullptr;
}

peripheral::peripheral(const block& place, fabric& mcu)
    : word_registers{module_name_of(place.name).c_str(), place.size}, mcu_{mcu}, place_{place},
      values_(place.size / 4) {
    for (const unsigned irq : place.irqs) {
        lines_.emplace_back(mcu.cpu.exceptions, irq);
    }
}

bool peripheral::is_clocked() const {
    return place_.clock.offset == 0 || mcu_.rcc->has(place_.clock.offset, bit(place_.clock.bit));
}

void peripheral::reset() {
    std::fill(values_.begin(), values_.end(), 0);
    for (const series::preset& preset : mcu_.chosen.family->presets) {
        if (preset.address - place_.base < place_.size) {
            reg(preset.address - place_.base) = preset.value;
        }
    }
    for (cortex_m::nvic::line& line : lines_) {
        line.set(false);
    }
    on_reset();
}

void peripheral::call_dma() {
    constexpr cycles latency = 4;
    for (alarm* controller : mcu_.dma_alarms) {
        if (!controller->is_set()) {
            controller->set_in(latency);
        }
    }
}

void peripheral::note_unmodelled(std::string_view feature) {
    mcu_.note(fmt::format("The firmware sets up {} of {} at {{}}, which is not modelled.", feature,
                          place_.name));
}

std::optional<std::uint32_t> peripheral::read(const access& part) {
    return is_clocked() ? on_read(part.offset, part.mask) : 0;
}

bool peripheral::write(const access& part, std::uint32_t value) {
    if (is_clocked()) {
        written_ = true;
        on_write({part.offset, part.mask, value, (reg(part.offset) & ~part.mask) | value});
    } else if (value != 0 && !std::exchange(noted_clock_, true)) {
        mcu_.note(fmt::format("A write to {} at {{}} was ignored: its clock is off in the RCC.",
                              place_.name));
    }
    return true;
}

std::unique_ptr<peripheral> storage(const block& place, fabric& mcu) {
    return std::make_unique<peripheral>(place, mcu);
}

} // namespace tm16sim::stm32
