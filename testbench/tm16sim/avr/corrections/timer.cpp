// Replaces simavr's timers, which have several faults. They count upwards in every mode, use the
// wrong TOP value in several modes, and overflow in CTC (clear on compare match) mode. They also
// lose their count when their clock changes, and generate no PWM.

#include "tm16sim/avr/corrections/timer.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim::avr {
namespace {

std::size_t channels_of(const avr_timer_t& io) {
    return static_cast<std::size_t>(
        std::count_if(std::begin(io.comp), std::end(io.comp),
                      [](const avr_timer_comp_t& each) { return each.r_ocr != 0; }));
}

timer_counter new_counter(const avr_timer_t& io) {
    return {io.r_tcnth != 0 ? 0xFFFFU : 0xFFU, channels_of(io)};
}

} // namespace

timer::timer(core& cpu, avr_timer_t& io, power_control& power)
    : cpu_{cpu}, io_{io}, channel_count_{channels_of(io)}, counter_{new_counter(io)} {
    io.io.reset = nullptr;
    cpu.hooks(io.overflow.raised.reg).w = {};
    power.add(std::string{"Timer"} + io.name, intercept_registers(),
              [this](bool powered, sleep_mode mode) { set_clocked(runs_in(powered, mode)); });
    cpu.on_reset.emplace_back([this] { reset(); });
    reset();
}

void timer::reset() {
    counter_ = new_counter(io_);
    if (is_high_speed_kind()) { // This timer's TOP register, OCR1C, resets to 0xFF.
        counter_.set_compare(2, cpu_.data(io_.comp[2].r_ocr) = 0xFF);
    }
    rate_ = {};
    frozen_at_.reset();
    update_outputs(cpu_->cycle);
}

// Returns whether the timer has a clock. In asynchronous mode, a timer runs from its own crystal.
// A timer that offers this mode keeps running in power-save mode even while it uses the CPU's
// clock, except on the ATmega8, 16, 32 and 128.
bool timer::runs_in(bool powered, sleep_mode mode) const {
    if (cpu_.has(io_.as2)) {
        return mode != sleep_mode::power_down;
    }
    const bool is_spared =
        mode == sleep_mode::power_save && io_.as2.reg != 0 && !is_classic(cpu_.kind());
    return powered && (mode <= sleep_mode::idle || is_spared);
}

void timer::set_clocked(bool clocked) {
    if (clocked == !frozen_at_) {
        return;
    }
    if (frozen_at_) {
        origin_ += cpu_->cycle - *frozen_at_;
        frozen_at_.reset();
    } else {
        catch_up();
        frozen_at_ = cpu_->cycle;
    }
    schedule();
}

// Bit 1 of `control` resets the prescaler that belongs to a single timer, and bit 0 resets the
// prescaler that the other timers share. A timer that uses the undivided clock bypasses the
// prescaler, and is not affected.
void timer::reset_prescaler(std::uint8_t control) {
    const unsigned bit = io_.as2.reg != 0 || is_high_speed_kind() ? 2U : 1U;
    if ((control & bit) == 0 || clock_select() == 1) {
        return;
    }
    catch_up();
    origin_ = frozen_at_.value_or(cpu_->cycle);
    ticks_ = 0;
    schedule();
}

avr_cycle_count_t timer::cycle_of(std::uint64_t tick) const {
    return origin_ + (tick * rate_.cycles + rate_.ticks - 1) / rate_.ticks;
}

// Applies all the ticks up to the current cycle. A tick can change a pin, and that change can lead
// to a nested call of this function. The loop therefore recomputes its values after each tick.
void timer::catch_up() {
    while (rate_.cycles != 0 && !frozen_at_) {
        const std::uint64_t due = (cpu_->cycle - origin_) * rate_.ticks / rate_.cycles - ticks_;
        const auto quiet =
            static_cast<unsigned>(std::min<std::uint64_t>(due, counter_.quiet_ticks()));
        counter_.skip(quiet);
        ticks_ += quiet;
        if (quiet == due) {
            return;
        }
        tick(cycle_of(++ticks_));
    }
}

void timer::schedule() {
    if (rate_.cycles == 0 || frozen_at_) {
        alarm_.cancel();
    } else {
        alarm_.set_at(cycle_of(ticks_ + counter_.quiet_ticks() + 1));
    }
}

void timer::tick(avr_cycle_count_t cycle) {
    const timer_counter::flags raised = counter_.tick();
    for (std::size_t n = 0; n < channel_count_; ++n) {
        if (raised.match[n]) {
            raise(io_.comp[n].interrupt);
        }
    }
    if (raised.overflow) {
        raise(io_.overflow);
    }
    if (raised.capture) {
        raise(io_.icr);
    }
    update_outputs(cycle);
}

void timer::raise(avr_int_vector_t& vector) {
    const bool was_set = cpu_.has(vector.raised);
    avr_raise_interrupt(cpu_.get(), &vector);
    if (!was_set) {
        on_flag(vector);
    }
}

void timer::update_outputs(avr_cycle_count_t cycle) {
    for (std::size_t n = 0; n < channel_count_; ++n) {
        const auto level = counter_.drives(n) ? std::optional{counter_.level(n)} : std::nullopt;
        if (std::exchange(outputs_[n], level) != level) {
            if (const auto pin = cpu_.pin_at(io_.comp[n].com_pin)) {
                on_output(*pin, level, cycle);
            }
        }
    }
}

void timer::levels_changed(const avr_ioport_t& port, unsigned before, unsigned after) {
    const auto has_edge = [&](avr_regbit_t pin, const auto& is_rising) {
        return pin.reg == port.r_port && ((before ^ after) >> pin.bit & 1U) != 0 && !frozen_at_ &&
               ((after >> pin.bit & 1U) != 0) == is_rising();
    };
    if (has_edge(io_.ext_clock_pin, [this] { return clock_select() == 7; }) &&
        clock_select() >= 6) {
        tick(cpu_->cycle);
    }
    if (has_edge(io_.icp, [this] { return cpu_.has(io_.ices); }) &&
        !counter_.has_capture_as_top()) {
        catch_up();
        counter_.capture = counter_.count();
        raise(io_.icr);
    }
}

bool timer::listens_to(mcu_pin pin) const {
    return (cpu_.pin_at(io_.ext_clock_pin) == pin && clock_select() >= 6) ||
           (cpu_.pin_at(io_.icp) == pin && cpu_.has(io_.icr.enable) &&
            !counter_.has_capture_as_top());
}

} // namespace tm16sim::avr
