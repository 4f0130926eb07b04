#pragma once

#include <array>
#include <cstddef>

namespace tm16sim::avr {

/// Models the counter, the compare units and the waveform generator of one timer, tick by tick. The
/// class `timer` adds the registers and the timing. TOP is the datasheets' term for the highest
/// value that the counter reaches.
class timer_counter {
public:
    static constexpr std::size_t most_channels = 3;

    enum class waveform { normal, clear_on_top, fast_pwm, phase_correct, frequency_correct };
    enum class top_source { fixed, compare_a, compare_c, capture };

    struct mode {
        waveform shape = waveform::normal;
        top_source top = top_source::fixed;
        unsigned fixed_top = 0xFF;
    };

    /// What a compare match does to an output. The values are those of the COM bits.
    enum output_action : unsigned { disconnected, toggles, clears, sets };

    struct channel {
        unsigned compare = 0;
        /// The value that the firmware wrote last. In the PWM modes, it is copied to `compare`
        /// only when the counter wraps or changes direction.
        unsigned buffered = 0;
        unsigned action = disconnected;
        bool level = false;
    };

    /// The flags that one tick sets.
    struct flags {
        std::array<bool, most_channels> match{};
        bool overflow = false;
        bool capture = false; ///< True if the capture register supplies TOP and TOP was reached.
    };

    timer_counter(unsigned max, std::size_t channel_count)
        : max_{max}, channel_count_{channel_count}, mode_{waveform::normal, top_source::fixed,
                                                          max} {}

    unsigned capture = 0;

    void set_mode(const mode& chosen);
    bool has_capture_as_top() const { return mode_.top == top_source::capture; }

    unsigned count() const { return count_; }
    /// Sets the counter. As on a real MCU, this suppresses any compare match at the next tick.
    void set_count(unsigned value);

    void set_compare(std::size_t index, unsigned value);
    void set_action(std::size_t index, unsigned action) { channels_[index].action = action; }
    /// Changes the output as a compare match would. It has no effect in the PWM modes.
    void force_match(std::size_t index);
    /// Returns whether the channel's output drives its pin.
    bool drives(std::size_t index) const;
    bool level(std::size_t index) const { return channels_[index].level; }

    /// Returns how many of the next ticks only change the count, and affect no flag or output.
    unsigned quiet_ticks() const;
    /// Advances by several ticks at once. `ticks` must not exceed quiet_ticks().
    void skip(unsigned ticks);
    flags tick();

private:
    unsigned top() const;
    bool is_pwm() const { return mode_.shape >= waveform::fast_pwm; }
    bool is_dual_slope() const { return mode_.shape >= waveform::phase_correct; }
    void load_buffered_compares();
    void act_on_match(channel& matched) const;
    void start_period(bool at_top);

    unsigned max_;
    std::size_t channel_count_;
    mode mode_;
    std::array<channel, most_channels> channels_{};
    unsigned count_ = 0;
    bool counts_down_ = false;
    bool blocked_ = false;
};

} // namespace tm16sim::avr
