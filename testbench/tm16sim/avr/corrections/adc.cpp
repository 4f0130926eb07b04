// Replaces simavr's ADC, which differs from the datasheets in four ways. It samples the input when
// the result is read, it scales by 1023 instead of 1024, it has at most eight inputs, and it does
// not start a conversion on a trigger or on entering sleep.

#include "tm16sim/avr/corrections/adc.hpp"

#include <algorithm>
#include <utility>

namespace tm16sim::avr {

adc::adc(core& cpu, avr_adc_t& io, power_control& power, note_list& notes)
    : cpu_{cpu}, io_{io}, notes_{notes} {
    io.io.reset = nullptr;
    cpu.intercept_writes(io.r_adcsra, [this](std::uint8_t value) { write_control(value); });
    if (io.r_adcsrb != 0) {
        cpu.hooks(io.r_adcsrb).w = {};
    }
    cpu.intercept_reads(io.r_adcl, [this] {
        is_locked_ = true;
        return static_cast<std::uint8_t>(adjusted_result());
    });
    cpu.intercept_reads(io.r_adch, [this] {
        is_locked_ = false;
        return static_cast<std::uint8_t>(adjusted_result() >> 8U);
    });
    power.add("the ADC", {io.r_adcsra, io.r_admux},
              [this](bool powered, sleep_mode mode) { power_changed(powered, mode); });
    cpu.on_reset.emplace_back([this] { reset(); });
}

void adc::reset() {
    sampling_.cancel();
    converting_.cancel();
    is_first_ = true;
    is_locked_ = false;
    result_ = 0;
}

void adc::write_control(std::uint8_t value) {
    cpu_.data(io_.r_adcsra) = value;
    if (!cpu_.has(io_.aden)) {
        sampling_.cancel();
        converting_.cancel();
        is_first_ = true;
    } else if (cpu_.has(io_.adsc)) {
        start();
    }
    avr_regbit_setto(cpu_.get(), io_.adsc, converting_.is_set() ? 1 : 0);
    check_trigger();
}

// Entering the ADC noise reduction mode starts a conversion. The datasheets call this the noise
// canceler. Entering idle mode does the same, if the ADC's interrupt is enabled and auto triggering
// is off.
void adc::power_changed(bool powered, sleep_mode mode) {
    const bool clocked = powered && mode <= sleep_mode::adc_noise_reduction;
    sampling_.set_frozen(!clocked);
    converting_.set_frozen(!clocked);
    const bool falls_asleep = std::exchange(mode_, mode) == sleep_mode::awake;
    const bool cancels_noise =
        mode == sleep_mode::adc_noise_reduction ||
        (mode == sleep_mode::idle && cpu_.has(io_.adc.enable) && !cpu_.has(io_.adate));
    if (falls_asleep && cancels_noise && clocked && cpu_.has(io_.aden)) {
        start();
    }
}

avr_adts_type adc::trigger() const {
    return cpu_.has(io_.aden) && cpu_.has(io_.adate)
               ? io_.adts_op[avr_regbit_get_array(cpu_.get(), io_.adts, 4)]
               : avr_adts_none;
}

void adc::check_trigger() {
    const avr_adts_type source = trigger();
    const bool is_timer =
        source >= avr_adts_timer_0_compare_match_a && source <= avr_adts_timer_1_capture_event;
    if (source != avr_adts_none && source != avr_adts_free_running && !is_timer) {
        notes_.add("The firmware lets a pin or the comparator trigger the ADC at {}, which is not "
                   "modelled.");
    }
}

void adc::timer_flag_set(const avr_timer_t& source, const avr_int_vector_t& flag) {
    const bool is_0 = source.name == '0';
    avr_adts_type event = avr_adts_none;
    if (&flag == &source.overflow) {
        event = is_0 ? avr_adts_timer_0_overflow : avr_adts_timer_1_overflow;
    } else if (&flag == &source.comp[1].interrupt) {
        event = is_0 ? avr_adts_timer_0_compare_match_b : avr_adts_timer_1_compare_match_b;
    } else if (&flag == &source.comp[0].interrupt && is_0) {
        event = avr_adts_timer_0_compare_match_a;
    } else if (&flag == &source.icr) {
        event = avr_adts_timer_1_capture_event;
    }
    if (source.name <= '1' && event != avr_adts_none && event == trigger()) {
        start();
    }
}

// A conversion takes 13 ADC clock cycles, and samples the input after 1.5 cycles. The first
// conversion after enabling the ADC begins with 12 extra cycles.
void adc::start() {
    if (converting_.is_set()) {
        return;
    }
    input_ = io_.muxmode[avr_regbit_get_array(cpu_.get(), io_.mux, 6)];
    const unsigned choice = avr_regbit_get_array(cpu_.get(), io_.ref, 3);
    const unsigned millivolts = io_.ref_values[std::min(choice, 6U)];
    reference_volts_ = millivolts > ADC_VREF_AVCC ? millivolts / 1000.0 : supply_volts;

    const avr_cycle_count_t period =
        std::max(1U << avr_regbit_get_array(cpu_.get(), io_.adps, 3), 2U);
    const avr_cycle_count_t lead = std::exchange(is_first_, false) ? 12 * period : 0;
    sampling_.set_in(lead + 3 * period / 2);
    converting_.set_in(lead + 13 * period);
    avr_regbit_set(cpu_.get(), io_.adsc);
}

double adc::input_volts() {
    switch (input_.kind) {
    case ADC_MUX_SINGLE:
        return volts_on(input_.src);
    case ADC_MUX_REF:
        return input_.src / 1000.0;
    case ADC_MUX_TEMP:
        notes_.add("The firmware measures the ADC's temperature sensor, which is not modelled and "
                   "reads 0.");
        return 0;
    default:
        notes_.add("The firmware measures a differential or reserved input of the ADC, which is "
                   "not modelled and reads 0.");
        return 0;
    }
}

void adc::sample() {
    sampled_ =
        static_cast<unsigned>(std::clamp(input_volts() * 1024 / reference_volts_, 0.0, 1023.0));
}

void adc::finish() {
    result_ = is_locked_ ? result_ : sampled_;
    avr_regbit_clear(cpu_.get(), io_.adsc);
    avr_raise_interrupt(cpu_.get(), &io_.adc);
    if (trigger() == avr_adts_free_running) {
        start();
    }
}

unsigned adc::adjusted_result() const {
    return cpu_.has(io_.adlar) ? result_ << 6U : result_;
}

} // namespace tm16sim::avr
