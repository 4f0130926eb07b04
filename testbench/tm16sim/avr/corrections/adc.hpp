#pragma once

#include "tm16sim/avr/core.hpp"
#include "tm16sim/avr/corrections/note_list.hpp"
#include "tm16sim/avr/corrections/power.hpp"

#include <avr_adc.h>
#include <avr_timer.h>

#include <cstdint>
#include <functional>

namespace tm16sim::avr {

/// The ADC, whose supply and AREF are 5 V.
class adc {
public:
    static constexpr double supply_volts = 5.0;

    /// Returns the voltage on an input.
    std::function<double(unsigned channel)> volts_on = [](unsigned) { return 0.0; };

    adc(core& cpu, avr_adc_t& io, power_control& power, note_list& notes);

    /// Tells that a timer has set this flag, which may be the trigger.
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
    bool is_first_ = true;   ///< The first conversion after ADEN takes longer.
    bool is_locked_ = false; ///< Between the reads of ADCL and ADCH, a new result is lost.
    sleep_mode mode_ = sleep_mode::awake;
    avr_adc_mux_t input_{};      ///< As chosen when the conversion began.
    double reference_volts_ = 0; ///< The same.
    unsigned sampled_ = 0;
    unsigned result_ = 0;
    core::alarm sampling_{cpu_, [this] { sample(); }};
    core::alarm converting_{cpu_, [this] { finish(); }};
};

} // namespace tm16sim::avr
