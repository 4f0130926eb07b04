#include "chip/grid_multiplexer.hpp"

#include <tm16xx/basics/kernel.hpp>

namespace tm16xx::detail {
namespace {

unsigned lowest_bit_of(unsigned bits) {
#ifdef __GNUC__
    return static_cast<unsigned>(__builtin_ctz(bits));
#else
    return (bits & 1U) != 0 ? 0 : 1 + lowest_bit_of(bits >> 1U);
#endif
}

} // namespace

bool grid_multiplexer::pin_row::attach(std::deque<output_pin>& pins) {
    for (unsigned n = 0; n < pins.size(); ++n) {
        pins_.at(n) = &pins[n];
        bound_ |= pins[n].bound() ? 1U << n : 0;
    }
    levels_ = bound_; // Mark all pins as on, so that the first show(0) drives each of them off.
    return bound_ != 0;
}

inline void grid_multiplexer::pin_row::show(unsigned levels) {
    for (unsigned left = (std::exchange(levels_, levels) ^ levels) & bound_; left != 0;
         left &= left - 1) {
        const unsigned n = lowest_bit_of(left);
        pins_[n]->turn((levels >> n & 1U) != 0);
    }
}

grid_multiplexer::grid_multiplexer(const sc_core::sc_module_name& name, const chip_descriptor& chip)
    : sc_module{name}, chip_{chip} {
    for (unsigned number = 1; number <= chip.last_segment(); ++number) {
        seg.emplace_back("seg" + std::to_string(number), !chip.outputs.common_anode,
                         chip.outputs.push_pull);
    }
    for (unsigned number = 1; number <= chip.grids; ++number) {
        grid.emplace_back("grid" + std::to_string(number), chip.outputs.common_anode,
                          chip.outputs.push_pull);
    }

    TM16XX_HAS_PROCESS(grid_multiplexer);
    SC_METHOD(follow_timing);
    sensitive << timing;
    dont_initialize();

    SC_METHOD(drive);
    sensitive << due_;
}

void grid_multiplexer::end_of_elaboration() {
    const bool has_segments = segments_.attach(seg);
    const bool has_grids = grids_.attach(grid);
    traced_ = outputs.size() > 0;
    observed_ = has_segments || has_grids || traced_;
}

void grid_multiplexer::follow_timing() {
    const scan_timing before = std::exchange(timing_, timing->read());
    if (observed_ && !timing_.in_phase_with(before)) {
        // A step is one sixteenth of a slot. After a mode change the scan is at step 0, but after a
        // checkpoint is restored it can be at any step.
        const scan_step step = timing_.step_at(now());
        position_.step = static_cast<unsigned>(step % steps_per_slot);
        slot_start_ = step - position_.step;
        new_slot_ = scanning_ = true;
        due_.notify();
    }
}

void grid_multiplexer::begin_slot() {
    position_ = timing_.position_of(slot_start_ + position_.step);
    slot_control_ = control->read();
    if (!position_.key_slot) {
        slot_word_ =
            shown_word(ram->read().word(position_.line, chip_), slot_control_, key_unread->read()) &
            chip_.segments_with(slot_control_.grids);
    }
    if (traced_) {
        slot->write(position_.key_slot ? 0 : position_.line + 1);
    }
}

void grid_multiplexer::drive() {
    if (!scanning_) {
        segments_.show(0);
        grids_.show(0);
        return;
    }
    if (new_slot_) {
        begin_slot();
    }
    output_levels levels = outputs_at(position_, slot_control_, slot_word_);
    levels.segments &= position_.key_slot ? chip_.keys.ks_pins : chip_.segment_pins;
    levels.grids &= chip_.grid_pins;

    position_.step = next_edge(position_, slot_control_);
    new_slot_ = position_.step == steps_per_slot;
    if (new_slot_) {
        slot_start_ += steps_per_slot;
        position_.step = 0;
    }
    const picoseconds next = timing_.time_of(slot_start_ + position_.step);

    segments_.show(levels.segments);
    grids_.show(levels.grids);
    if (traced_) {
        outputs->write(output_levels{levels});
    }
    notify_at(due_, next);
}

} // namespace tm16xx::detail
