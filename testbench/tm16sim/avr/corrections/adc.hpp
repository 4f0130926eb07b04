#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/avr/corrections/note_list.hpp"
#include "tm16sim/avr/corrections/power.hpp"

#include <avr_adc.h>
#include <avr_timer.h>

#include <cstdint>
#include <functional>

namespace tm16sim::avr {

/// Models the AVR's ADC. Its supply and its AREF pin are both at 5 V.
class adc {
public:
    static constexpr double supply_volts = 5.0;

    /// A callback that returns the voltage on an input channel.
    std::function<double(unsigned channel)> volts_on = [](unsigned) { return 0.0; };

    adc(core& cpu, avr_adc_t& io, power_control& power, note_list& notes);

    /// Call this when a timer has set an interrupt flag. The flag may trigger a conversion.
    void timer_flag_set(const avr_timer_t& source, const avr_int_vector_t& flag);

private:
    void reset();
    void write_control(std::uint8_t value);
    void power_changed(bool powered, sleep_mode mode);
    avr_adts_type trigger() const;
    void check_trigger();
    void start();
    void sample();
    void finish();
    double input_volts();
    unsigned adjusted_result() const;

    core& cpu_;
    avr_adc_t& io_;
    note_list& notes_;
    bool is_first_ = true;   ///< True if the next conversion is the longer, first one after ADEN.
    bool is_locked_ = false; ///< True between the reads of ADCL and ADCH. A new result is lost.
    sleep_mode mode_ = sleep_mode::awake;
    avr_adc_mux_t input_{};      ///< The input that was selected when the conversion began.
    double reference_volts_ = 0; ///< The reference that was selected when the conversion began.
    unsigned sampled_ = 0;
    unsigned result_ = 0;
    core::alarm sampling_{cpu_, [this] { sample(); }};
    core::alarm converting_{cpu_, [this] { finish(); }};
};

} // namespace tm16sim::avr
