#include "chip/grid_multiplexer.hpp"

#include <tm16xx/basics/kernel.hpp>

#include <algorithm>

namespace tm16xx::detail {
namespace {

void turn_changed_pins(std::deque<output_pin>& pins, unsigned before, unsigned after) {
    auto pin = pins.begin();
    for (unsigned changed = before ^ after; changed != 0; changed >>= 1U, after >>= 1U, ++pin) {
        if ((changed & 1U) != 0) {
            pin->turn((after & 1U) != 0);
        }
    }
}

} // namespace

grid_multiplexer::grid_multiplexer(const sc_core::sc_module_name& name, const chip_descriptor& chip)
    : sc_module{name}, chip_{chip} {
    for (unsigned number = 1; number <= chip.last_segment(); ++number) {
        seg.emplace_back("seg" + std::to_string(number), true);
    }
    for (unsigned number = 1; number <= chip.grids; ++number) {
        grid.emplace_back("grid" + std::to_string(number), false);
    }
    // As if all were on, so that the first activation turns every pin off.
    levels_ = {static_cast<std::uint16_t>((1U << seg.size()) - 1),
               static_cast<std::uint16_t>((1U << grid.size()) - 1)};

    TM16XX_HAS_PROCESS(grid_multiplexer);
    SC_METHOD(drive);
    sensitive << tick;
}

bool grid_multiplexer::observed() const {
    const auto bound = [](const output_pin& pin) { return pin.bound(); };
    return outputs.size() > 0 || std::any_of(seg.begin(), seg.end(), bound) ||
           std::any_of(grid.begin(), grid.end(), bound);
}

void grid_multiplexer::drive() {
    const auto& [position, new_slot] = tick->read();
    if (new_slot && !position.key_slot) {
        slot_control_ = control->read();
        slot_word_ = ram->read().word(position.line) & chip_.segments_with(slot_control_.grids);
    }
    output_levels next = outputs_at(position, slot_control_, slot_word_);
    next.segments &= position.key_slot ? chip_.keys.ks_pins : chip_.segment_pins;
    next.grids &= chip_.grid_pins;
    turn_changed_pins(seg, levels_.segments, next.segments);
    turn_changed_pins(grid, levels_.grids, next.grids);
    levels_ = next;
    if (outputs.size() > 0) {
        outputs->write(next);
    }
}

} // namespace tm16xx::detail
