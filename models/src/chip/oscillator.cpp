#include "chip/oscillator.hpp"

#include <tm16xx/basics/kernel.hpp>

namespace tm16xx::detail {

oscillator::oscillator(const sc_core::sc_module_name& name, const scan_timing& unscheduled)
    : sc_module{name}, timing_{unscheduled} {
    TM16XX_HAS_PROCESS(oscillator);
    SC_METHOD(follow_control);
    sensitive << control;
    dont_initialize();

    SC_METHOD(advance);
    sensitive << due_;
    dont_initialize();
}

void oscillator::follow_control() {
    const scan_timing before = std::exchange(timing_, timing_.under(control->read()));
    timing->write(timing_);
    if (ticking_ && !timing_.in_phase_with(before)) {
        // After a mode change this is step 0. A restored scan may be anywhere.
        const scan_step step = timing_.step_at(now());
        position_.step = static_cast<unsigned>(step % steps_per_slot);
        slot_start_ = step - position_.step;
        new_slot_ = true;
        due_.notify();
    }
}

void oscillator::advance() {
    if (new_slot_) {
        position_ = timing_.position_of(slot_start_ + position_.step);
        slot_control_ = control->read();
    }
    tick->write({position_, new_slot_});

    position_.step = next_edge(position_, slot_control_);
    new_slot_ = position_.step == steps_per_slot;
    if (new_slot_) {
        slot_start_ += steps_per_slot;
        position_.step = 0;
    }
    notify_at(due_, timing_.time_of(slot_start_ + position_.step));
}

} // namespace tm16xx::detail
